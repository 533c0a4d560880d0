package dev.sinclair.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The stages that read or write the atoms of a block and of its partners. Lanes are neighbouring slots, so every access
 * is one contiguous load or store. No helper takes or returns a vector: one that is not inlined allocates it.
 */
final class VectorPairs {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private VectorPairs() {}

    /** Fills the batch with the block's entries, their distances and their weights. */
    static void measure(Slots slots, double cutoff, int i, int[] partners, int from, int to, Batch batch) {
        double[] x = slots.position().x();
        double[] y = slots.position().y();
        double[] z = slots.position().z();
        double[] weight = slots.weight();
        int[] kept = batch.partners;
        double[] distances = batch.distance;
        double[] weights = batch.weight;
        DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, y, i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, z, i);
        DoubleVector wi = DoubleVector.fromArray(SPECIES, weight, i);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector limit = DoubleVector.broadcast(SPECIES, cutoff * cutoff);
        int count = 0;
        for (int entry = from; entry < to; entry++) {
            int j = partners[entry];
            DoubleVector dx = DoubleVector.fromArray(SPECIES, x, j).sub(xi);
            DoubleVector dy = DoubleVector.fromArray(SPECIES, y, j).sub(yi);
            DoubleVector dz = DoubleVector.fromArray(SPECIES, z, j).sub(zi);
            DoubleVector r2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
            DoubleVector w =
                    zero.blend(DoubleVector.fromArray(SPECIES, weight, j).add(wi), r2.lt(limit));
            VectorMask<Double> counts = zero.lt(w);
            if (counts.anyTrue()) {
                limit.blend(r2, counts).sqrt().intoArray(distances, count * LANES);
                w.intoArray(weights, count * LANES);
                kept[count++] = j;
            }
        }
        batch.count = count;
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
        for (int entry = 0; entry < batch.count; entry++) {
            int j = batch.partners[entry];
            DoubleVector tension = DoubleVector.fromArray(SPECIES, batch.tension, entry * LANES);
            DoubleVector tx = DoubleVector.fromArray(SPECIES, x, j).sub(xi).mul(tension);
            DoubleVector ty = DoubleVector.fromArray(SPECIES, y, j).sub(yi).mul(tension);
            DoubleVector tz = DoubleVector.fromArray(SPECIES, z, j).sub(zi).mul(tension);
            sx = sx.add(tx);
            sy = sy.add(ty);
            sz = sz.add(tz);
            DoubleVector.fromArray(SPECIES, gx, j - first).add(tx).intoArray(gx, j - first);
            DoubleVector.fromArray(SPECIES, gy, j - first).add(ty).intoArray(gy, j - first);
            DoubleVector.fromArray(SPECIES, gz, j - first).add(tz).intoArray(gz, j - first);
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

    /** Puts a block's entries into the batch, with the part of the Hessian product that lies along each pair. */
    static void stretch(Couplings couplings, Columns at, Columns u, int block, Batch batch) {
        Pairs pairs = couplings.pairs();
        int i = pairs.slot(block);
        int from = pairs.start()[block];
        batch.count = pairs.start()[block + 1] - from;
        DoubleVector xi = DoubleVector.fromArray(SPECIES, at.x(), i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, at.y(), i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, at.z(), i);
        DoubleVector uxi = DoubleVector.fromArray(SPECIES, u.x(), i);
        DoubleVector uyi = DoubleVector.fromArray(SPECIES, u.y(), i);
        DoubleVector uzi = DoubleVector.fromArray(SPECIES, u.z(), i);
        for (int entry = 0; entry < batch.count; entry++) {
            int j = pairs.partners()[from + entry];
            batch.partners[entry] = j;
            DoubleVector ux = DoubleVector.fromArray(SPECIES, u.x(), j).sub(uxi);
            DoubleVector uy = DoubleVector.fromArray(SPECIES, u.y(), j).sub(uyi);
            DoubleVector uz = DoubleVector.fromArray(SPECIES, u.z(), j).sub(uzi);
            DoubleVector stretch =
                    DoubleVector.fromArray(SPECIES, at.x(), j).sub(xi).mul(ux);
            stretch = DoubleVector.fromArray(SPECIES, at.y(), j).sub(yi).fma(uy, stretch);
            stretch = DoubleVector.fromArray(SPECIES, at.z(), j).sub(zi).fma(uz, stretch);
            DoubleVector.fromArray(SPECIES, couplings.along(), (from + entry) * LANES)
                    .mul(stretch)
                    .intoArray(batch.tension, entry * LANES);
        }
    }

    /** Adds to each tension what the change of F′ at its two atoms gives. */
    static void addEmbeddingChange(Couplings couplings, double[] change, int block, Batch batch) {
        int from = couplings.pairs().start()[block];
        DoubleVector own =
                DoubleVector.fromArray(SPECIES, change, couplings.pairs().slot(block));
        for (int entry = 0; entry < batch.count; entry++) {
            DoubleVector tension = DoubleVector.fromArray(SPECIES, batch.tension, entry * LANES);
            tension = DoubleVector.fromArray(SPECIES, couplings.densityAtI(), (from + entry) * LANES)
                    .fma(own, tension);
            DoubleVector.fromArray(SPECIES, couplings.densityAtJ(), (from + entry) * LANES)
                    .fma(DoubleVector.fromArray(SPECIES, change, batch.partners[entry]), tension)
                    .intoArray(batch.tension, entry * LANES);
        }
    }

    /** Adds one component of the Hessian product: the tension along each pair, and the pull across it. */
    static void addProduct(
            Couplings couplings, double[] x, double[] u, int block, Batch batch, double[] sum, int first) {
        int i = couplings.pairs().slot(block);
        int from = couplings.pairs().start()[block];
        DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector ui = DoubleVector.fromArray(SPECIES, u, i);
        DoubleVector own = DoubleVector.zero(SPECIES);
        for (int entry = 0; entry < batch.count; entry++) {
            int j = batch.partners[entry];
            DoubleVector across = DoubleVector.fromArray(SPECIES, u, j)
                    .sub(ui)
                    .mul(DoubleVector.fromArray(SPECIES, couplings.across(), (from + entry) * LANES));
            DoubleVector term = DoubleVector.fromArray(SPECIES, x, j)
                    .sub(xi)
                    .fma(DoubleVector.fromArray(SPECIES, batch.tension, entry * LANES), across);
            own = own.add(term);
            DoubleVector.fromArray(SPECIES, sum, j - first).add(term).intoArray(sum, j - first);
        }
        DoubleVector.fromArray(SPECIES, sum, i - first).sub(own).intoArray(sum, i - first);
    }
}
