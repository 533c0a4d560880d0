package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The stages that look up splines, exactly. A gather is slow, so each lane's four coefficients are loaded together, and
 * transposed in registers. That is done on the bits, with no masks: JDK 17 would make each mask anew, and repeat the
 * checks of a shuffle of doubles, in every iteration.
 */
final class VectorSplines {
    /** Adding this rounds to a whole number, and leaves it in the lowest bits. */
    static final double ROUNDER = 0x1.8p52;

    private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
    private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
    private static final VectorShuffle<Integer> XOR_1 = exchange(1);
    private static final VectorShuffle<Integer> XOR_2 = exchange(2);
    private static final VectorShuffle<Integer> XOR_3 = exchange(3);
    private static final int[] BIT_1 = lanesWith(1);
    private static final int[] BIT_2 = lanesWith(2);
    private static final int[] BIT_4 = lanesWith(4);

    /** Each four lanes take their coefficients from the same four lanes of a load, which must start that much earlier. */
    private static final long[] ORIGIN =
            LongStream.range(0, LANES).map(lane -> Spline.MARGIN - (lane & 4)).toArray();

    private VectorSplines() {}

    private static VectorShuffle<Integer> exchange(int bits) {
        return VectorShuffle.fromOp(INTS, half -> (half ^ 2 * bits) % (2 * LANES));
    }

    private static int[] lanesWith(int bit) {
        return IntStream.range(0, 2 * LANES)
                .map(half -> (half / 2 & bit) == 0 ? 0 : -1)
                .toArray();
    }

    /**
     * Finds the distances, weights, intervals and fractions of the batch's entries, for the block at slot {@code i}. A
     * lane that does not count is sent to the zeros in the splines' margin, so no later stage needs a mask.
     */
    static void locate(EamSplines splines, Slots slots, int i, Batch batch) {
        double[] x = slots.position().x();
        double[] y = slots.position().y();
        double[] z = slots.position().z();
        double[] weight = slots.weight();
        int[] partners = batch.partners;
        double[] distances = batch.distance;
        double[] weights = batch.weight;
        double[] fraction = batch.fraction;
        int[] piece = batch.piece;
        DoubleVector xi = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector yi = DoubleVector.fromArray(SPECIES, y, i);
        DoubleVector zi = DoubleVector.fromArray(SPECIES, z, i);
        DoubleVector wi = DoubleVector.fromArray(SPECIES, weight, i);
        LongVector origin = LongVector.fromArray(LONGS, ORIGIN, 0);
        DoubleVector limit = DoubleVector.broadcast(SPECIES, splines.cutoff() * splines.cutoff());
        Spline grid = splines.density()[0][0];
        double perStep = grid.perStep;
        long end = Double.doubleToLongBits(grid.lastInterval + 1);
        for (int entry = 0, count = batch.count; entry < count; entry++) {
            int j = partners[entry];
            DoubleVector dx = DoubleVector.fromArray(SPECIES, x, j).sub(xi);
            DoubleVector dy = DoubleVector.fromArray(SPECIES, y, j).sub(yi);
            DoubleVector dz = DoubleVector.fromArray(SPECIES, z, j).sub(zi);
            DoubleVector r2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
            DoubleVector w = DoubleVector.fromArray(SPECIES, weight, j).add(wi);
            LongVector counts = r2.sub(limit)
                    .reinterpretAsLongs()
                    .and(w.reinterpretAsLongs().neg())
                    .lanewise(VectorOperators.ASHR, 63);
            // The root has one use: JDK 17 would take it again for a second.
            DoubleVector r = limit.reinterpretAsLongs()
                    .bitwiseBlend(r2.reinterpretAsLongs(), counts)
                    .reinterpretAsDoubles()
                    .sqrt()
                    .mul(perStep);
            DoubleVector steps = r.reinterpretAsLongs().min(end).reinterpretAsDoubles();
            DoubleVector rounded = steps.sub(0.5).add(ROUNDER);
            rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 2)
                    .add(origin)
                    .and(counts)
                    .reinterpretAsInts()
                    .intoArray(piece, 2 * entry * LANES);
            steps.sub(rounded.sub(ROUNDER)).intoArray(fraction, entry * LANES);
            r.intoArray(distances, entry * LANES);
            w.intoArray(weights, entry * LANES);
        }
    }

    /** Follows {@link #locate}: finds each lane's value, and its slope per step. */
    static void evaluate(Spline spline, Batch batch, double[] values, double[] slopes) {
        if (LANES == 4 || LANES == 8) {
            transposed(spline.coefficients, batch, values, slopes);
        } else {
            byLane(spline.coefficients, batch, values, slopes);
        }
    }

    private static void transposed(double[] table, Batch batch, double[] values, double[] slopes) {
        int[] piece = batch.piece;
        double[] fraction = batch.fraction;
        IntVector bit1 = IntVector.fromArray(INTS, BIT_1, 0);
        IntVector bit2 = IntVector.fromArray(INTS, BIT_2, 0);
        IntVector bit4 = IntVector.fromArray(INTS, BIT_4, 0);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            IntVector a = DoubleVector.fromArray(SPECIES, table, piece[2 * at]).reinterpretAsInts();
            IntVector b =
                    DoubleVector.fromArray(SPECIES, table, piece[2 * at + 2]).reinterpretAsInts();
            IntVector c =
                    DoubleVector.fromArray(SPECIES, table, piece[2 * at + 4]).reinterpretAsInts();
            IntVector d =
                    DoubleVector.fromArray(SPECIES, table, piece[2 * at + 6]).reinterpretAsInts();
            if (LANES == 8) {
                a = a.bitwiseBlend(
                        DoubleVector.fromArray(SPECIES, table, piece[2 * at + 8])
                                .reinterpretAsInts(),
                        bit4);
                b = b.bitwiseBlend(
                        DoubleVector.fromArray(SPECIES, table, piece[2 * at + 10])
                                .reinterpretAsInts(),
                        bit4);
                c = c.bitwiseBlend(
                        DoubleVector.fromArray(SPECIES, table, piece[2 * at + 12])
                                .reinterpretAsInts(),
                        bit4);
                d = d.bitwiseBlend(
                        DoubleVector.fromArray(SPECIES, table, piece[2 * at + 14])
                                .reinterpretAsInts(),
                        bit4);
            }
            // Row m then has power k in lane m ^ k. Blends collect each power, and a shuffle puts it in lane m.
            b = b.rearrange(XOR_1);
            c = c.rearrange(XOR_2);
            d = d.rearrange(XOR_3);
            IntVector swap = a.lanewise(XOR, b).and(bit1);
            a = a.lanewise(XOR, swap);
            b = b.lanewise(XOR, swap);
            swap = c.lanewise(XOR, d).and(bit1);
            c = c.lanewise(XOR, swap);
            d = d.lanewise(XOR, swap);
            IntVector even = a.lanewise(XOR, c).and(bit2);
            IntVector odd = b.lanewise(XOR, d).and(bit2);
            // Horner's rule gives the value and the slope together.
            DoubleVector p = DoubleVector.fromArray(SPECIES, fraction, at);
            DoubleVector cubic = d.lanewise(XOR, odd).rearrange(XOR_3).reinterpretAsDoubles();
            DoubleVector square =
                    cubic.fma(p, c.lanewise(XOR, even).rearrange(XOR_2).reinterpretAsDoubles());
            DoubleVector linear =
                    square.fma(p, b.lanewise(XOR, odd).rearrange(XOR_1).reinterpretAsDoubles());
            linear.fma(p, a.lanewise(XOR, even).reinterpretAsDoubles()).intoArray(values, at);
            cubic.fma(p, square).fma(p, linear).intoArray(slopes, at);
        }
    }

    private static void byLane(double[] table, Batch batch, double[] values, double[] slopes) {
        for (int lane = 0, end = batch.count * LANES; lane < end; lane++) {
            int at = batch.piece[2 * lane] + (lane % LANES & 4);
            double p = batch.fraction[lane];
            double square = Math.fma(table[at + 3], p, table[at + 2]);
            double linear = Math.fma(square, p, table[at + 1]);
            values[lane] = Math.fma(linear, p, table[at]);
            slopes[lane] = Math.fma(Math.fma(table[at + 3], p, square), p, linear);
        }
    }
}
