package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The stages that turn the distances in a batch into densities, tensions and energy. */
final class VectorLaws {
    /** Adding this rounds to a whole number k, and leaves the biased exponent of 2^k in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    /** The largest power of two that the exponential can form, with room to square it. */
    private static final double MAX_EXPONENT = 500;

    private static final double LN2 = Math.log(2);

    /** The Taylor series of 2^f. For |f| ≤ ½ the next term is below 2e-16. */
    private static final double C1 = LN2;

    private static final double C2 = C1 * LN2 / 2;
    private static final double C3 = C2 * LN2 / 3;
    private static final double C4 = C3 * LN2 / 4;
    private static final double C5 = C4 * LN2 / 5;
    private static final double C6 = C5 * LN2 / 6;
    private static final double C7 = C6 * LN2 / 7;
    private static final double C8 = C7 * LN2 / 8;
    private static final double C9 = C8 * LN2 / 9;
    private static final double C10 = C9 * LN2 / 10;
    private static final double C11 = C10 * LN2 / 11;
    private static final double C12 = C11 * LN2 / 12;

    private VectorLaws() {}

    /** Whether {@link #decay} holds for every distance up to the cut-off. */
    static boolean inRange(PairLaw.Morse law, double cutoff) {
        return Math.abs(law.alpha()) * Math.max(cutoff, law.r0()) < MAX_EXPONENT * LN2;
    }

    /** Leaves {@code e^(alpha (r0 - r))} in the batch's tension, as 2^k times a polynomial. */
    static void decay(PairLaw.Morse law, Batch batch) {
        double[] distance = batch.distance;
        double[] result = batch.tension;
        double rate = law.alpha() / LN2;
        double r0 = law.r0();
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector power =
                    DoubleVector.fromArray(SPECIES, distance, at).sub(r0).mul(-rate);
            DoubleVector rounded = power.add(ROUNDER);
            DoubleVector f = power.sub(rounded.sub(ROUNDER));
            DoubleVector f2 = f.mul(f);
            // Even and odd powers apart: two short chains of dependent operations in place of one long one.
            DoubleVector even = f2.fma(C12, C10);
            DoubleVector odd = f2.fma(C11, C9);
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C8));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C7));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C6));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C5));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C4));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C3));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C2));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C1));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, 1));
            DoubleVector scale = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            odd.fma(f, even).mul(scale).intoArray(result, at);
        }
    }

    /** Follows {@link #decay}. */
    static void morse(PairLaw.Morse law, double shift, Batch batch) {
        double depth = law.depth();
        double force = -2 * law.alpha() * depth;
        DoubleVector energy = DoubleVector.fromArray(SPECIES, batch.energy, 0);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector e = DoubleVector.fromArray(SPECIES, batch.tension, at);
            DoubleVector w = DoubleVector.fromArray(SPECIES, batch.weight, at);
            DoubleVector r = DoubleVector.fromArray(SPECIES, batch.distance, at);
            energy = e.sub(2).mul(e).fma(depth, -shift).fma(w, energy);
            e.sub(1).mul(e).mul(w.mul(force)).div(r).intoArray(batch.tension, at);
        }
        energy.intoArray(batch.energy, 0);
    }

    static void lennardJones(PairLaw.LennardJones law, double shift, Batch batch) {
        double epsilon = law.epsilon();
        double sigma2 = law.sigma() * law.sigma();
        DoubleVector energy = DoubleVector.fromArray(SPECIES, batch.energy, 0);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector w = DoubleVector.fromArray(SPECIES, batch.weight, at);
            DoubleVector r = DoubleVector.fromArray(SPECIES, batch.distance, at);
            DoubleVector square = DoubleVector.broadcast(SPECIES, sigma2).div(r.mul(r));
            DoubleVector sixth = square.mul(square).mul(square);
            energy = sixth.sub(1).mul(sixth).fma(4 * epsilon, -shift).fma(w, energy);
            sixth.fma(-2, 1)
                    .mul(sixth)
                    .mul(square)
                    .mul(w.mul(24 * epsilon / sigma2))
                    .intoArray(batch.tension, at);
        }
        energy.intoArray(batch.energy, 0);
    }

    /**
     * The spline interval of an entry's first lane that counts. The lanes are bonds of one shell side by side, so away
     * from a defect's core they all fall in it, and its coefficients serve them exactly with no gather.
     */
    private static int leadingInterval(Spline spline, Batch batch, int at) {
        int lane = at;
        while (batch.weight[lane] == 0) {
            lane++;
        }
        return spline.interval(batch.distance[lane]);
    }

    /** Looks up each pair's density. */
    static void density(Spline spline, Batch batch) {
        double[] c = spline.coefficients;
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            int m = leadingInterval(spline, batch, at);
            VectorMask<Double> counts = zero.lt(DoubleVector.fromArray(SPECIES, batch.weight, at));
            DoubleVector p = DoubleVector.fromArray(SPECIES, batch.distance, at)
                    .mul(spline.perStep)
                    .sub(m);
            if (zero.blend(p.sub(0.5).abs(), counts).lt(0.5).allTrue()) {
                DoubleVector value = p.fma(c[4 * m + 3], c[4 * m + 2])
                        .fma(p, DoubleVector.broadcast(SPECIES, c[4 * m + 1]))
                        .fma(p, DoubleVector.broadcast(SPECIES, c[4 * m]));
                zero.blend(value, counts).intoArray(batch.density, at);
            } else {
                densityByLane(spline, batch, at);
            }
        }
    }

    /** Scalar loads are faster than the processor's gather, which the JDK also surrounds with index checks. */
    private static void densityByLane(Spline spline, Batch batch, int at) {
        for (int lane = at; lane < at + LANES; lane++) {
            batch.density[lane] = batch.weight[lane] == 0 ? 0 : spline.value(batch.distance[lane]);
        }
    }

    /** Looks up the slope of each pair's density, and its pair term with the slope of that. */
    static void slopes(Spline density, Spline rTimesPair, Batch batch) {
        double[] c = density.coefficients;
        double[] z = rTimesPair.coefficients;
        double perStep = density.perStep;
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            int m = leadingInterval(density, batch, at);
            VectorMask<Double> counts = zero.lt(DoubleVector.fromArray(SPECIES, batch.weight, at));
            DoubleVector p = DoubleVector.fromArray(SPECIES, batch.distance, at)
                    .mul(perStep)
                    .sub(m);
            if (zero.blend(p.sub(0.5).abs(), counts).lt(0.5).allTrue()) {
                p.fma(3 * c[4 * m + 3], 2 * c[4 * m + 2])
                        .fma(p, DoubleVector.broadcast(SPECIES, c[4 * m + 1]))
                        .mul(perStep)
                        .intoArray(batch.density, at);
                // Horner's rule gives the value and the slope together.
                DoubleVector cubic = DoubleVector.broadcast(SPECIES, z[4 * m + 3]);
                DoubleVector square = cubic.fma(p, DoubleVector.broadcast(SPECIES, z[4 * m + 2]));
                DoubleVector linear = square.fma(p, DoubleVector.broadcast(SPECIES, z[4 * m + 1]));
                linear.fma(p, DoubleVector.broadcast(SPECIES, z[4 * m])).intoArray(batch.rTimesPair, at);
                cubic.fma(p, square).fma(p, linear).mul(perStep).intoArray(batch.rTimesPairSlope, at);
            } else {
                slopesByLane(density, rTimesPair, batch, at);
            }
        }
    }

    private static void slopesByLane(Spline density, Spline rTimesPair, Batch batch, int at) {
        for (int lane = at; lane < at + LANES; lane++) {
            int m = density.interval(batch.distance[lane]);
            double p = density.fraction(batch.distance[lane], m);
            batch.density[lane] = density.slope(m, p);
            batch.rTimesPair[lane] = rTimesPair.value(m, p);
            batch.rTimesPairSlope[lane] = rTimesPair.slope(m, p);
        }
    }

    /** Follows {@link #slopes}: {@code tension = ((F′ᵢ + F′ⱼ) ρ′ + w φ′) / r}. */
    static void embedded(double[] embeddingSlope, int i, Batch batch) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector own = DoubleVector.fromArray(SPECIES, embeddingSlope, i);
        DoubleVector energy = DoubleVector.fromArray(SPECIES, batch.energy, 0);
        for (int entry = 0; entry < batch.count; entry++) {
            int at = entry * LANES;
            DoubleVector w = DoubleVector.fromArray(SPECIES, batch.weight, at);
            DoubleVector inverse =
                    DoubleVector.broadcast(SPECIES, 1).div(DoubleVector.fromArray(SPECIES, batch.distance, at));
            DoubleVector phi =
                    DoubleVector.fromArray(SPECIES, batch.rTimesPair, at).mul(inverse);
            energy = phi.fma(w, energy);
            DoubleVector pair = DoubleVector.fromArray(SPECIES, batch.rTimesPairSlope, at)
                    .sub(phi)
                    .mul(inverse.mul(w));
            DoubleVector slope = DoubleVector.fromArray(SPECIES, embeddingSlope, batch.partners[entry])
                    .add(own)
                    .fma(DoubleVector.fromArray(SPECIES, batch.density, at), pair);
            zero.blend(slope.mul(inverse), zero.lt(w)).intoArray(batch.tension, at);
        }
        energy.intoArray(batch.energy, 0);
    }
}
