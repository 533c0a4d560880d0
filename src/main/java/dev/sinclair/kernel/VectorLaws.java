package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;
import static dev.sinclair.kernel.VectorPairs.SPECIES;
import static dev.sinclair.kernel.VectorSplines.ROUNDER;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The stages that turn the distances in a batch into densities, tensions and energy. */
final class VectorLaws {
    /** The largest power of two that the exponential can form, with room to square it. */
    private static final double MAX_EXPONENT = 500;

    private static final double LN2 = Math.log(2);

    /** The Taylor series of 2^f, economised with Chebyshev polynomials. For |f| ≤ ½ its relative error is 3e-16. */
    private static final double C1 = 0.69314718055995;

    private static final double C2 = 0.24022650695910158;
    private static final double C3 = 0.05550410866444768;
    private static final double C4 = 0.009618129107587253;
    private static final double C5 = 0.0013333558230170627;
    private static final double C6 = 0.00015403530463727982;
    private static final double C7 = 1.5252657257186041e-05;
    private static final double C8 = 1.3215432534254118e-06;
    private static final double C9 = 1.020869083593037e-07;
    private static final double C10 = 7.074194562613105e-09;

    private VectorLaws() {}

    /** Whether {@link #morse} holds for every distance up to the cut-off. */
    static boolean inRange(PairLaw.Morse law, double cutoff) {
        return Math.abs(law.alpha()) * Math.max(cutoff, law.r0()) < MAX_EXPONENT * LN2;
    }

    /** Finds {@code e^(alpha (r0 - r))} as 2^k times a polynomial. */
    static void morse(PairLaw.Morse law, double shift, Batch batch) {
        double force = -2 * law.alpha() * law.depth();
        double[] distance = batch.distance;
        double[] weight = batch.weight;
        double[] result = batch.tension;
        double rate = law.alpha() / LN2;
        double r0 = law.r0();
        double offset = -shift / law.depth();
        DoubleVector energy = DoubleVector.zero(SPECIES);
        for (int at = 0, end = batch.count * LANES; at < end; at += LANES) {
            DoubleVector r = DoubleVector.fromArray(SPECIES, distance, at);
            DoubleVector w = DoubleVector.fromArray(SPECIES, weight, at);
            DoubleVector power = r.fma(-rate, rate * r0);
            DoubleVector rounded = power.add(ROUNDER);
            DoubleVector f = power.sub(rounded.sub(ROUNDER));
            DoubleVector f2 = f.mul(f);
            // Even and odd powers apart: two short chains of dependent operations in place of one long one.
            DoubleVector even = f2.fma(C10, C8);
            DoubleVector odd = f2.fma(C9, C7);
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C6));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C5));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C4));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C3));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, C2));
            odd = odd.fma(f2, DoubleVector.broadcast(SPECIES, C1));
            even = even.fma(f2, DoubleVector.broadcast(SPECIES, 1));
            DoubleVector e = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .add(odd.fma(f, even).reinterpretAsLongs())
                    .reinterpretAsDoubles();
            DoubleVector bend = e.sub(1).mul(e);
            energy = bend.sub(e.sub(offset)).fma(w, energy);
            bend.mul(w.mul(force).div(r)).intoArray(result, at);
        }
        energy.mul(law.depth()).intoArray(batch.energy, 0);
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

    /** From the values and slopes of the splines: {@code tension = ((F′ᵢ + F′ⱼ) ρ′ + w φ′) / r}. */
    static void embedded(double[] embeddingSlope, double perStep, int i, Batch batch) {
        DoubleVector own = DoubleVector.fromArray(SPECIES, embeddingSlope, i);
        DoubleVector energy = DoubleVector.zero(SPECIES);
        int[] partners = batch.partners;
        double[] weight = batch.weight;
        double[] distance = batch.distance;
        double[] densitySlope = batch.densitySlope;
        double[] rTimesPair = batch.rTimesPair;
        double[] rTimesPairSlope = batch.rTimesPairSlope;
        double[] tension = batch.tension;
        for (int entry = 0, count = batch.count; entry < count; entry++) {
            int at = entry * LANES;
            DoubleVector inverse =
                    DoubleVector.broadcast(SPECIES, perStep).div(DoubleVector.fromArray(SPECIES, distance, at));
            DoubleVector share = DoubleVector.fromArray(SPECIES, weight, at).mul(inverse);
            DoubleVector phi = DoubleVector.fromArray(SPECIES, rTimesPair, at).mul(share);
            energy = energy.add(phi);
            DoubleVector perStepSlope = DoubleVector.fromArray(SPECIES, embeddingSlope, partners[entry])
                    .add(own)
                    .fma(
                            DoubleVector.fromArray(SPECIES, densitySlope, at),
                            DoubleVector.fromArray(SPECIES, rTimesPairSlope, at).mul(share));
            perStepSlope.mul(perStep).sub(phi.mul(inverse)).mul(inverse).intoArray(tension, at);
        }
        energy.intoArray(batch.energy, 0);
    }
}
