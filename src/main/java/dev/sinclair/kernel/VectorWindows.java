package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/**
 * The EAM splines of one species, for entries whose bonds are nearly equal. The lanes of an entry are bonds of one shell
 * side by side, so away from a defect's core they lie in a <i>window</i> of as many intervals as there are lanes. One
 * load then holds a coefficient for all of them, and a shuffle hands it out.
 */
final class VectorWindows {
    /** Narrower vectors gain nothing: their windows are short, and a transposition is cheap. */
    static final boolean PAY = LANES == 8;

    /** Marks an entry that fits no window. */
    static final int NONE = -1;

    /** The numbers in a window: a vector for each of the powers 0 to 3 of the density, then of the pair term. */
    private static final int SIZE = 8 * LANES;

    /** Windows overlap: one starts at every multiple of this interval. */
    private static final int STEP = 2;

    /** How many intervals a window leaves below the shorter of an entry's first and last bond. */
    private static final double MARGIN = 1;

    private static final double ROUNDER = VectorSplines.ROUNDER;
    private static final long ROUNDED_ZERO = Double.doubleToRawLongBits(ROUNDER);

    private final double[] table;
    private final double perStep;

    /** The first interval of the last window. What lies beyond the table is in none. */
    private final int lastWindow;

    VectorWindows(Spline density, Spline rTimesPair) {
        perStep = density.perStep;
        lastWindow = density.lastInterval + 1 - LANES;
        table = new double[(Math.max(0, lastWindow) / STEP + 1) * SIZE];
        for (int first = 0; first <= lastWindow; first += STEP) {
            for (int lane = 0; lane < LANES; lane++) {
                for (int power = 0; power < 4; power++) {
                    int at = first / STEP * SIZE + power * LANES + lane;
                    table[at] = density.coefficients[Spline.start(first + lane) + power];
                    table[at + 4 * LANES] = rTimesPair.coefficients[Spline.start(first + lane) + power];
                }
            }
        }
    }

    /** False if even the first two bonds along the block at slot {@code i} differ by more than a window. */
    boolean mayHold(Columns position, int i) {
        double first = Math.sqrt(position.distanceSquared(i, i + 1));
        double second = Math.sqrt(position.distanceSquared(i + 1, i + 2));
        boolean emptySlot = first + second > Math.sqrt(Slots.FAR);
        return lastWindow >= 0 && (emptySlot || Math.abs(first - second) * perStep < LANES);
    }

    /** Chooses the window that is likeliest to hold each entry. Bits order like positive numbers. */
    private void guess(Batch batch) {
        double[] distance = batch.distance;
        int[] windows = batch.windows;
        for (int entry = 0, count = batch.count; entry < count; entry++) {
            long shorter = Math.min(
                    Double.doubleToRawLongBits(distance[entry * LANES]),
                    Double.doubleToRawLongBits(distance[entry * LANES + LANES - 1]));
            int first = (int)
                    Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(shorter), perStep, ROUNDER - MARGIN));
            windows[entry] = Math.max(0, Math.min(first, lastWindow)) & -STEP;
        }
    }

    /**
     * Follows {@link VectorPairs#measure}. Notes each entry's window in {@code windows}, from {@code from} on. Adds the
     * densities of those that have one to both atoms, and sets the others aside.
     */
    void addDensity(int i, Batch batch, int[] windows, int from, Sums sums) {
        guess(batch);
        lookUp(batch, sums);
        System.arraycopy(batch.windows, 0, windows, from, batch.count);
        batch.setAsideUnwindowed();
        addOwn(i, batch, sums);
    }

    /** A loop of its own: beside a branch, JDK 17 would allocate the sum in every iteration. */
    private static void addOwn(int i, Batch batch, Sums sums) {
        double[] density = batch.density;
        DoubleVector own = DoubleVector.fromArray(SPECIES, sums.scalar(), i - sums.first());
        DoubleVector added = DoubleVector.zero(SPECIES);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            added = added.add(DoubleVector.fromArray(SPECIES, density, at));
        }
        own.add(added).intoArray(sums.scalar(), i - sums.first());
    }

    /** Marks the entries that miss their windows. Adds the others' densities at j, and lists them with no gaps. */
    private void lookUp(Batch batch, Sums sums) {
        int[] partners = batch.partners;
        double[] sum = sums.scalar();
        int origin = sums.first();
        int[] windows = batch.windows;
        double[] distance = batch.distance;
        double[] weight = batch.weight;
        double[] density = batch.density;
        double[] table = this.table;
        double scale = perStep;
        int count = batch.count;
        int size = 0;
        for (int entry = 0; entry < count; entry++) {
            int first = windows[entry];
            DoubleVector steps =
                    DoubleVector.fromArray(SPECIES, distance, entry * LANES).mul(scale);
            DoubleVector rounded = steps.sub(0.5).add(ROUNDER);
            LongVector counts = DoubleVector.fromArray(SPECIES, weight, entry * LANES)
                    .reinterpretAsLongs()
                    .neg()
                    .lanewise(VectorOperators.ASHR, 63);
            LongVector place =
                    rounded.reinterpretAsLongs().sub(ROUNDED_ZERO + first).and(counts);
            if (place.and(-LANES).compare(VectorOperators.NE, 0).anyTrue()) {
                windows[entry] = NONE;
                continue;
            }
            VectorShuffle<Long> pick = place.toShuffle();
            DoubleVector p = steps.sub(rounded.sub(ROUNDER));
            int c = first * (SIZE / STEP);
            DoubleVector c3 = DoubleVector.fromArray(SPECIES, table, c + 3 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector c2 = DoubleVector.fromArray(SPECIES, table, c + 2 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector c1 = DoubleVector.fromArray(SPECIES, table, c + LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector c0 = DoubleVector.fromArray(SPECIES, table, c)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector value = c3.fma(p, c2)
                    .fma(p, c1)
                    .fma(p, c0)
                    .reinterpretAsLongs()
                    .and(counts)
                    .reinterpretAsDoubles();
            int j = partners[entry] - origin;
            DoubleVector.fromArray(SPECIES, sum, j).add(value).intoArray(sum, j);
            value.intoArray(density, size);
            size += LANES;
        }
    }

    /**
     * Follows {@link VectorPairs#measure}, for entries that lie in the batch's windows. Finds their pair energy, and
     * {@code tension = ((F′ᵢ + F′ⱼ) ρ′ + w φ′) / r}.
     */
    void tensions(double[] embeddingSlope, int i, Batch batch) {
        int[] partners = batch.partners;
        int[] windows = batch.windows;
        double[] distance = batch.distance;
        double[] weight = batch.weight;
        double[] tension = batch.tension;
        double[] table = this.table;
        double scale = perStep;
        DoubleVector own = DoubleVector.fromArray(SPECIES, embeddingSlope, i);
        DoubleVector energy = DoubleVector.zero(SPECIES);
        for (int entry = 0, count = batch.count; entry < count; entry++) {
            int c = windows[entry] * (SIZE / STEP);
            DoubleVector r = DoubleVector.fromArray(SPECIES, distance, entry * LANES);
            DoubleVector w = DoubleVector.fromArray(SPECIES, weight, entry * LANES);
            DoubleVector steps = r.mul(scale);
            DoubleVector rounded = steps.sub(0.5).add(ROUNDER);
            DoubleVector p = steps.sub(rounded.sub(ROUNDER));
            VectorShuffle<Long> pick = rounded.reinterpretAsLongs()
                    .sub(windows[entry])
                    .and(LANES - 1)
                    .toShuffle();
            // A lane that does not count may hold anything, even a distance of zero.
            DoubleVector inverse = DoubleVector.broadcast(SPECIES, 1)
                    .div(r)
                    .reinterpretAsLongs()
                    .and(w.reinterpretAsLongs().neg().lanewise(VectorOperators.ASHR, 63))
                    .reinterpretAsDoubles();
            DoubleVector share = w.mul(inverse);
            DoubleVector z3 = DoubleVector.fromArray(SPECIES, table, c + 7 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector z2 = DoubleVector.fromArray(SPECIES, table, c + 6 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector z1 = DoubleVector.fromArray(SPECIES, table, c + 5 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector z0 = DoubleVector.fromArray(SPECIES, table, c + 4 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            // Horner's rule gives the value and the slope together.
            DoubleVector square = z3.fma(p, z2);
            DoubleVector linear = square.fma(p, z1);
            DoubleVector phi = linear.fma(p, z0).mul(share);
            energy = energy.add(phi);
            DoubleVector pair = z3.fma(p, square).fma(p, linear).mul(share);
            DoubleVector c3 = DoubleVector.fromArray(SPECIES, table, c + 3 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector c2 = DoubleVector.fromArray(SPECIES, table, c + 2 * LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            DoubleVector c1 = DoubleVector.fromArray(SPECIES, table, c + LANES)
                    .reinterpretAsLongs()
                    .rearrange(pick)
                    .reinterpretAsDoubles();
            square = c3.fma(p, c2);
            DoubleVector densitySlope = c3.fma(p, square).fma(p, square.fma(p, c1));
            DoubleVector.fromArray(SPECIES, embeddingSlope, partners[entry])
                    .add(own)
                    .fma(densitySlope, pair)
                    .mul(scale)
                    .sub(phi.mul(inverse))
                    .mul(inverse)
                    .intoArray(tension, entry * LANES);
        }
        energy.intoArray(batch.energy, 0);
    }
}
