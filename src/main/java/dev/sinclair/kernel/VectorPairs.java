package dev.sinclair.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The stages that read or write the atoms of a block and of its partners. Lanes are neighbouring slots, so every access
 * is one contiguous load or store. No helper takes or returns a vector: one that is not inlined allocates it.
 */
final class VectorPairs {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private static final long ONE = Double.doubleToLongBits(1);

    private VectorPairs() {}

    /** {@link ForceKernels#prune}. */
    static int prune(double reach, Slots slots, Pairs pairs, int block, int[] kept, int size) {
        Columns at = slots.position();
        int i = pairs.slot(block);
        int next = size;
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            DoubleVector dx =
                    DoubleVector.fromArray(SPECIES, at.x(), j).sub(DoubleVector.fromArray(SPECIES, at.x(), i));
            DoubleVector dy =
                    DoubleVector.fromArray(SPECIES, at.y(), j).sub(DoubleVector.fromArray(SPECIES, at.y(), i));
            DoubleVector dz =
                    DoubleVector.fromArray(SPECIES, at.z(), j).sub(DoubleVector.fromArray(SPECIES, at.z(), i));
            DoubleVector w = DoubleVector.fromArray(SPECIES, slots.weight(), j)
                    .add(DoubleVector.fromArray(SPECIES, slots.weight(), i));
            DoubleVector room = dx.fma(dx, dy.fma(dy, dz.mul(dz))).sub(reach * reach);
            if (room.mul(w.add(w.abs())).lt(0).anyTrue()) {
                kept[next++] = j;
            }
        }
        return next;
    }

    /** Finds the distances and weights of the batch's entries, for the block at slot {@code i}. */
    static void measure(Slots slots, double cutoff, int i, Batch batch) {
        double[] x = slots.position().x();
        double[] y = slots.position().y();
        double[] z = slots.position().z();
        double[] weight = slots.weight();

        double[] distances = batch.distance;
        double[] weights = batch.weight;
        DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, y, i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, z, i);
        DoubleVector wi = DoubleVector.fromArray(SPECIES, weight, i);

        DoubleVector limit = DoubleVector.broadcast(SPECIES, cutoff * cutoff);
        long edge = Double.doubleToRawLongBits(cutoff);
        for (int entry = 0; entry < batch.count; entry++) {
            int j = batch.partners[entry];
            DoubleVector dx = DoubleVector.fromArray(SPECIES, x, j).sub(xi);
            DoubleVector dy = DoubleVector.fromArray(SPECIES, y, j).sub(yi);
            DoubleVector dz = DoubleVector.fromArray(SPECIES, z, j).sub(zi);
            DoubleVector r2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
            // Integer operations on the bits, which order like these numbers. Masks, and min and max of doubles, take
            // several times as long.
            LongVector inside = r2.sub(limit).reinterpretAsLongs().lanewise(VectorOperators.ASHR, 63);
            LongVector w = DoubleVector.fromArray(SPECIES, weight, j).add(wi).reinterpretAsLongs();
            w.max(0).min(ONE).and(inside).reinterpretAsDoubles().intoArray(weights, entry * LANES);
            r2.sqrt().reinterpretAsLongs().min(edge).reinterpretAsDoubles().intoArray(distances, entry * LANES);
        }
    }

    /** Adds each pair's density to both of its atoms. */
    static void addDensity(int i, Batch batch, Sums sums) {
        double[] sum = sums.scalar();
        int first = sums.first();
        DoubleVector own = DoubleVector.zero(SPECIES);
        for (int entry = 0; entry < batch.count; entry++) {
            int j = batch.partners[entry] - first;
            DoubleVector density = DoubleVector.fromArray(SPECIES, batch.density, entry * LANES);
            own = own.add(density);
            DoubleVector.fromArray(SPECIES, sum, j).add(density).intoArray(sum, j);
        }
        DoubleVector.fromArray(SPECIES, sum, i - first).add(own).intoArray(sum, i - first);
    }

    /** Adds each pair's tension times its vector to the gradient at j, and takes it from that at i. */
    static void addGradient(Columns position, int i, Batch batch, Sums sums) {
        double[] x = position.x();
        double[] y = position.y();
        double[] z = position.z();
        double[] gx = sums.vector().x();
        double[] gy = sums.vector().y();
        double[] gz = sums.vector().z();
        int first = sums.first();
        DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, y, i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, z, i);
        DoubleVector sx = DoubleVector.zero(SPECIES);
        DoubleVector sy = sx;
        DoubleVector sz = sx;
        int[] partners = batch.partners;
        double[] tensions = batch.tension;
        for (int entry = 0, count = batch.count; entry < count; entry++) {
            int j = partners[entry];
            DoubleVector tension = DoubleVector.fromArray(SPECIES, tensions, entry * LANES);
            DoubleVector dx = DoubleVector.fromArray(SPECIES, x, j).sub(xi);
            DoubleVector dy = DoubleVector.fromArray(SPECIES, y, j).sub(yi);
            DoubleVector dz = DoubleVector.fromArray(SPECIES, z, j).sub(zi);
            sx = dx.fma(tension, sx);
            sy = dy.fma(tension, sy);
            sz = dz.fma(tension, sz);
            j -= first;
            dx.fma(tension, DoubleVector.fromArray(SPECIES, gx, j)).intoArray(gx, j);
            dy.fma(tension, DoubleVector.fromArray(SPECIES, gy, j)).intoArray(gy, j);
            dz.fma(tension, DoubleVector.fromArray(SPECIES, gz, j)).intoArray(gz, j);
        }
        DoubleVector.fromArray(SPECIES, gx, i - first).sub(sx).intoArray(gx, i - first);
        DoubleVector.fromArray(SPECIES, gy, i - first).sub(sy).intoArray(gy, i - first);
        DoubleVector.fromArray(SPECIES, gz, i - first).sub(sz).intoArray(gz, i - first);
    }

    /** One block of {@link ForceKernels#densityChange}. */
    static void densityChange(Couplings couplings, Columns at, Columns u, int block, Sums sums) {
        Pairs pairs = couplings.pairs();
        double[] sum = sums.scalar();
        int i = pairs.slot(block);
        int first = sums.first();
        DoubleVector xi = DoubleVector.fromArray(SPECIES, at.x(), i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, at.y(), i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, at.z(), i);
        DoubleVector uxi = DoubleVector.fromArray(SPECIES, u.x(), i);
        DoubleVector uyi = DoubleVector.fromArray(SPECIES, u.y(), i);
        DoubleVector uzi = DoubleVector.fromArray(SPECIES, u.z(), i);
        DoubleVector own = DoubleVector.zero(SPECIES);
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            DoubleVector ux = DoubleVector.fromArray(SPECIES, u.x(), j).sub(uxi);
            DoubleVector uy = DoubleVector.fromArray(SPECIES, u.y(), j).sub(uyi);
            DoubleVector uz = DoubleVector.fromArray(SPECIES, u.z(), j).sub(uzi);
            DoubleVector stretch =
                    DoubleVector.fromArray(SPECIES, at.x(), j).sub(xi).mul(ux);
            stretch = DoubleVector.fromArray(SPECIES, at.y(), j).sub(yi).fma(uy, stretch);
            stretch = DoubleVector.fromArray(SPECIES, at.z(), j).sub(zi).fma(uz, stretch);
            own = DoubleVector.fromArray(SPECIES, couplings.densityAtI(), entry * LANES)
                    .fma(stretch, own);
            DoubleVector.fromArray(SPECIES, couplings.densityAtJ(), entry * LANES)
                    .fma(stretch, DoubleVector.fromArray(SPECIES, sum, j - first))
                    .intoArray(sum, j - first);
        }
        DoubleVector.fromArray(SPECIES, sum, i - first).add(own).intoArray(sum, i - first);
    }

    /** One block of {@link ForceKernels#product}. */
    static void product(Couplings couplings, Columns at, Columns u, double[] change, int block, Sums sums) {
        Pairs pairs = couplings.pairs();
        Columns sum = sums.vector();
        int i = pairs.slot(block);
        int first = sums.first();
        DoubleVector sx = DoubleVector.zero(SPECIES);
        DoubleVector sy = sx;
        DoubleVector sz = sx;
        DoubleVector xi = DoubleVector.fromArray(SPECIES, at.x(), i);
        DoubleVector uxi = DoubleVector.fromArray(SPECIES, u.x(), i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, at.y(), i);
        DoubleVector uyi = DoubleVector.fromArray(SPECIES, u.y(), i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, at.z(), i);
        DoubleVector uzi = DoubleVector.fromArray(SPECIES, u.z(), i);
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            DoubleVector dx = DoubleVector.fromArray(SPECIES, at.x(), j).sub(xi);
            DoubleVector ux = DoubleVector.fromArray(SPECIES, u.x(), j).sub(uxi);
            DoubleVector dy = DoubleVector.fromArray(SPECIES, at.y(), j).sub(yi);
            DoubleVector uy = DoubleVector.fromArray(SPECIES, u.y(), j).sub(uyi);
            DoubleVector dz = DoubleVector.fromArray(SPECIES, at.z(), j).sub(zi);
            DoubleVector uz = DoubleVector.fromArray(SPECIES, u.z(), j).sub(uzi);
            DoubleVector tension = dx.fma(ux, dy.fma(uy, dz.mul(uz)))
                    .mul(DoubleVector.fromArray(SPECIES, couplings.along(), entry * LANES));
            if (change.length > 0) {
                tension = DoubleVector.fromArray(SPECIES, couplings.densityAtI(), entry * LANES)
                        .fma(DoubleVector.fromArray(SPECIES, change, i), tension);
                tension = DoubleVector.fromArray(SPECIES, couplings.densityAtJ(), entry * LANES)
                        .fma(DoubleVector.fromArray(SPECIES, change, j), tension);
            }
            DoubleVector across = DoubleVector.fromArray(SPECIES, couplings.across(), entry * LANES);
            DoubleVector tx = dx.fma(tension, ux.mul(across));
            DoubleVector ty = dy.fma(tension, uy.mul(across));
            DoubleVector tz = dz.fma(tension, uz.mul(across));
            sx = sx.add(tx);
            sy = sy.add(ty);
            sz = sz.add(tz);
            DoubleVector.fromArray(SPECIES, sum.x(), j - first).add(tx).intoArray(sum.x(), j - first);
            DoubleVector.fromArray(SPECIES, sum.y(), j - first).add(ty).intoArray(sum.y(), j - first);
            DoubleVector.fromArray(SPECIES, sum.z(), j - first).add(tz).intoArray(sum.z(), j - first);
        }
        DoubleVector.fromArray(SPECIES, sum.x(), i - first).sub(sx).intoArray(sum.x(), i - first);
        DoubleVector.fromArray(SPECIES, sum.y(), i - first).sub(sy).intoArray(sum.y(), i - first);
        DoubleVector.fromArray(SPECIES, sum.z(), i - first).sub(sz).intoArray(sum.z(), i - first);
    }
}
