package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;

import jdk.incubator.vector.DoubleVector;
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

    /** Whether {@link #morse} holds for every distance up to the cut-off. */
    static boolean inRange(PairLaw.Morse law, double cutoff) {
        return Math.abs(law.alpha()) * Math.max(cutoff, law.r0()) < MAX_EXPONENT * LN2;
    }

    /** Finds {@code e^(alpha (r0 - r))} as 2^k times a polynomial. */
    static void morse(PairLaw.Morse law, double shift, Batch batch) {
        double depth = law.depth();
        double force = -2 * law.alpha() * depth;
        DoubleVector energy = DoubleVector.zero(SPECIES);
        double[] distance = batch.distance;
        double[] result = batch.tension;
        double rate = law.alpha() / LN2;
        double r0 = law.r0();
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector r = DoubleVector.fromArray(SPECIES, distance, at);
            DoubleVector w = DoubleVector.fromArray(SPECIES, batch.weight, at);
            DoubleVector power = r.fma(-rate, rate * r0);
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
            DoubleVector e = odd.fma(f, even).mul(scale);
            energy = e.sub(2).mul(e).fma(depth, -shift).fma(w, energy);
            e.sub(1).mul(e).mul(w.mul(force).div(r)).intoArray(result, at);
        }
        energy.intoArray(batch.energy, 0);
    }

    static void lennardJones(PairLaw.LennardJones law, double shift, Batch batch) {
        double epsilon = law.epsilon();
        double sigma2 = law.sigma() * law.sigma();
        DoubleVector energy = DoubleVector.zero(SPECIES);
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

    /** Follows {@link VectorSplines#slopes}: {@code tension = ((F′ᵢ + F′ⱼ) ρ′ + w φ′) / r}. */
    static void embedded(double[] embeddingSlope, double perStep, int i, Batch batch) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector own = DoubleVector.fromArray(SPECIES, embeddingSlope, i);
        DoubleVector energy = DoubleVector.zero(SPECIES);
        for (int entry = 0; entry < batch.count; entry++) {
            int at = entry * LANES;
            DoubleVector w = DoubleVector.fromArray(SPECIES, batch.weight, at);
            DoubleVector inverse =
                    DoubleVector.broadcast(SPECIES, 1).div(DoubleVector.fromArray(SPECIES, batch.distance, at));
            DoubleVector phi =
                    DoubleVector.fromArray(SPECIES, batch.rTimesPair, at).mul(inverse);
            energy = phi.fma(w, energy);
            DoubleVector pair = DoubleVector.fromArray(SPECIES, batch.rTimesPairSlope, at)
                    .mul(perStep)
                    .sub(phi)
                    .mul(inverse.mul(w));
            DoubleVector slope = DoubleVector.fromArray(SPECIES, embeddingSlope, batch.partners[entry])
                    .add(own)
                    .mul(perStep)
                    .fma(DoubleVector.fromArray(SPECIES, batch.density, at), pair);
            zero.blend(slope.mul(inverse), zero.lt(w)).intoArray(batch.tension, at);
        }
        energy.intoArray(batch.energy, 0);
    }
}
