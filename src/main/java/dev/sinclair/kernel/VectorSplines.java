package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The stages that look up splines, exactly and with no gather. The lanes of an entry are bonds of one shell side by
 * side, so away from a defect's core they all lie in the two intervals beside one knot. Those share the knot's value and
 * slope, and differ in two coefficients, which a blend picks. Any other entry is looked up lane by lane: scalar loads
 * are faster than the processor's gather with the JDK's index checks around it.
 */
final class VectorSplines {
    /** Adding this rounds to a whole number, and leaves it in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    private VectorSplines() {}

    /** Looks up each pair's density. It is meaningless in a lane that does not count. */
    static void density(Spline spline, Batch batch) {
        classify(spline, batch);
        densityAtKnots(spline, batch);
        for (int gap = 0; gap < batch.gaps(); gap++) {
            int from = batch.gapStart(gap);
            int to = batch.gapEnd(gap);
            if (from < to) {
                locate(spline, batch, from, to);
                densityByLane(spline.coefficients, batch, from, to);
            }
        }
    }

    /** Looks up the slope of each pair's density, and its pair term with the slope of that. Slopes are per step. */
    static void slopes(Spline density, Spline rTimesPair, Batch batch) {
        classify(density, batch);
        slopesAtKnots(density, rTimesPair, batch);
        for (int gap = 0; gap < batch.gaps(); gap++) {
            int from = batch.gapStart(gap);
            int to = batch.gapEnd(gap);
            if (from < to) {
                locate(density, batch, from, to);
                slopesByLane(density.coefficients, rTimesPair.coefficients, batch, from, to);
            }
        }
    }

    /** Finds each entry's knot, the first above its shortest bond, and lists the entries that it serves. */
    private static void classify(Spline spline, Batch batch) {
        int shared = 0;

        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector steps =
                    DoubleVector.fromArray(SPECIES, batch.distance, at).mul(spline.perStep);

            // The upper half of each number is a large int. AVX2 can reduce ints, but not longs.
            int lowest = steps.add(0.5).add(ROUNDER).reinterpretAsInts().reduceLanes(VectorOperators.MIN);
            int knot = Math.min(lowest, spline.lastInterval);
            DoubleVector q = steps.sub(knot);
            if (knot > 0
                    && !q.sub(1)
                            .mul(DoubleVector.fromArray(SPECIES, batch.weight, at))
                            .compare(VectorOperators.GT, 0)
                            .anyTrue()) {
                q.intoArray(batch.fraction, at);
                batch.knots[shared] = knot;
                batch.shared[shared++] = at;
            }
        }
        batch.sharedCount = shared;
    }

    private static void densityAtKnots(Spline spline, Batch batch) {
        double[] c = spline.coefficients;
        for (int entry = 0; entry < batch.sharedCount; entry++) {
            int at = batch.shared[entry];
            int m = 4 * batch.knots[entry];
            DoubleVector q = DoubleVector.fromArray(SPECIES, batch.fraction, at);
            VectorMask<Double> left = q.lt(0);
            DoubleVector cubic = DoubleVector.broadcast(SPECIES, c[m + 3]).blend(c[m - 1], left);
            DoubleVector square = DoubleVector.broadcast(SPECIES, c[m + 2]).blend(c[m - 2] + 3 * c[m - 1], left);
            cubic.fma(q, square)
                    .fma(q, DoubleVector.broadcast(SPECIES, c[m + 1]))
                    .fma(q, DoubleVector.broadcast(SPECIES, c[m]))
                    .intoArray(batch.density, at);
        }
    }

    private static void slopesAtKnots(Spline density, Spline rTimesPair, Batch batch) {
        double[] c = density.coefficients;
        double[] z = rTimesPair.coefficients;
        for (int entry = 0; entry < batch.sharedCount; entry++) {
            int at = batch.shared[entry];
            int m = 4 * batch.knots[entry];
            DoubleVector q = DoubleVector.fromArray(SPECIES, batch.fraction, at);
            VectorMask<Double> left = q.lt(0);
            DoubleVector.broadcast(SPECIES, 3 * c[m + 3])
                    .blend(3 * c[m - 1], left)
                    .fma(q, DoubleVector.broadcast(SPECIES, 2 * c[m + 2]).blend(2 * c[m - 2] + 6 * c[m - 1], left))
                    .fma(q, DoubleVector.broadcast(SPECIES, c[m + 1]))
                    .intoArray(batch.density, at);
            // Horner's rule gives the value and the slope together.
            DoubleVector cubic = DoubleVector.broadcast(SPECIES, z[m + 3]).blend(z[m - 1], left);
            DoubleVector square =
                    cubic.fma(q, DoubleVector.broadcast(SPECIES, z[m + 2]).blend(z[m - 2] + 3 * z[m - 1], left));
            DoubleVector linear = square.fma(q, DoubleVector.broadcast(SPECIES, z[m + 1]));
            linear.fma(q, DoubleVector.broadcast(SPECIES, z[m])).intoArray(batch.rTimesPair, at);
            cubic.fma(q, square).fma(q, linear).intoArray(batch.rTimesPairSlope, at);
        }
    }

    /** Finds the interval and the fraction for a range of lanes. */
    private static void locate(Spline spline, Batch batch, int from, int to) {
        DoubleVector end = DoubleVector.broadcast(SPECIES, spline.lastInterval + 1);
        for (int at = from; at < to; at += LANES) {
            DoubleVector steps =
                    DoubleVector.fromArray(SPECIES, batch.distance, at).mul(spline.perStep);
            steps = end.blend(steps, steps.lt(end));
            DoubleVector rounded = steps.sub(0.5).add(ROUNDER);
            rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 2).intoArray(batch.piece, at);
            steps.sub(rounded.sub(ROUNDER)).intoArray(batch.fraction, at);
        }
    }

    private static void densityByLane(double[] c, Batch batch, int from, int to) {
        for (int lane = from; lane < to; lane++) {
            int m = (int) batch.piece[lane];
            double p = batch.fraction[lane];
            batch.density[lane] = Math.fma(Math.fma(Math.fma(c[m + 3], p, c[m + 2]), p, c[m + 1]), p, c[m]);
        }
    }

    private static void slopesByLane(double[] c, double[] z, Batch batch, int from, int to) {
        for (int lane = from; lane < to; lane++) {
            int m = (int) batch.piece[lane];
            double p = batch.fraction[lane];
            double cubic = z[m + 3];
            double square = Math.fma(cubic, p, z[m + 2]);
            double linear = Math.fma(square, p, z[m + 1]);
            double value = Math.fma(linear, p, z[m]);
            batch.density[lane] = Math.fma(Math.fma(3 * c[m + 3], p, c[m + 2] + c[m + 2]), p, c[m + 1]);
            batch.rTimesPair[lane] = value;
            batch.rTimesPairSlope[lane] = Math.fma(Math.fma(cubic, p, square), p, linear);
        }
    }
}
