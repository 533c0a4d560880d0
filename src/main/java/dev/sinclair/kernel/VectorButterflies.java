package dev.sinclair.kernel;

import static dev.sinclair.kernel.ScalarButterflies.COS_144;
import static dev.sinclair.kernel.ScalarButterflies.COS_72;
import static dev.sinclair.kernel.ScalarButterflies.SIN_120;
import static dev.sinclair.kernel.ScalarButterflies.SIN_144;
import static dev.sinclair.kernel.ScalarButterflies.SIN_72;
import static dev.sinclair.kernel.VectorGreenKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The twins of {@link ScalarButterflies}. Each loop is flat: a helper that took vectors could box them. */
final class VectorButterflies {
    private VectorButterflies() {}

    static void radix2(double[] twiddles, int run, double[][] from, double[][] to) {
        double[] xRe = from[0];
        double[] xIm = from[1];
        double[] yRe = to[0];
        double[] yIm = to[1];
        int groups = twiddles.length / 2;
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            double cos1 = twiddles[2 * group];
            double sin1 = twiddles[2 * group + 1];
            int shift = group * run;
            for (int at = group * run; at < (group + 1) * run; at += SPECIES.length()) {
                DoubleVector aRe = DoubleVector.fromArray(SPECIES, xRe, at);
                DoubleVector aIm = DoubleVector.fromArray(SPECIES, xIm, at);
                DoubleVector bRe = DoubleVector.fromArray(SPECIES, xRe, at + gap);
                DoubleVector bIm = DoubleVector.fromArray(SPECIES, xIm, at + gap);
                aRe.add(bRe).intoArray(yRe, at + shift);
                aIm.add(bIm).intoArray(yIm, at + shift);
                DoubleVector re = aRe.sub(bRe);
                DoubleVector im = aIm.sub(bIm);
                re.mul(cos1).add(im.mul(sin1)).intoArray(yRe, at + shift + run);
                im.mul(cos1).sub(re.mul(sin1)).intoArray(yIm, at + shift + run);
            }
        }
    }

    static void radix3(double[] twiddles, int run, double[][] from, double[][] to) {
        double[] xRe = from[0];
        double[] xIm = from[1];
        double[] yRe = to[0];
        double[] yIm = to[1];
        int groups = twiddles.length / 4;
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            double cos1 = twiddles[4 * group];
            double sin1 = twiddles[4 * group + 1];
            double cos2 = twiddles[4 * group + 2];
            double sin2 = twiddles[4 * group + 3];
            int shift = 2 * group * run;
            for (int at = group * run; at < (group + 1) * run; at += SPECIES.length()) {
                DoubleVector aRe = DoubleVector.fromArray(SPECIES, xRe, at);
                DoubleVector aIm = DoubleVector.fromArray(SPECIES, xIm, at);
                DoubleVector bRe = DoubleVector.fromArray(SPECIES, xRe, at + gap);
                DoubleVector bIm = DoubleVector.fromArray(SPECIES, xIm, at + gap);
                DoubleVector cRe = DoubleVector.fromArray(SPECIES, xRe, at + 2 * gap);
                DoubleVector cIm = DoubleVector.fromArray(SPECIES, xIm, at + 2 * gap);
                DoubleVector sumRe = bRe.add(cRe);
                DoubleVector sumIm = bIm.add(cIm);
                DoubleVector midRe = aRe.sub(sumRe.mul(0.5));
                DoubleVector midIm = aIm.sub(sumIm.mul(0.5));
                DoubleVector turnRe = bRe.sub(cRe).mul(SIN_120);
                DoubleVector turnIm = bIm.sub(cIm).mul(SIN_120);
                aRe.add(sumRe).intoArray(yRe, at + shift);
                aIm.add(sumIm).intoArray(yIm, at + shift);
                DoubleVector re = midRe.add(turnIm);
                DoubleVector im = midIm.sub(turnRe);
                re.mul(cos1).add(im.mul(sin1)).intoArray(yRe, at + shift + run);
                im.mul(cos1).sub(re.mul(sin1)).intoArray(yIm, at + shift + run);
                re = midRe.sub(turnIm);
                im = midIm.add(turnRe);
                re.mul(cos2).add(im.mul(sin2)).intoArray(yRe, at + shift + 2 * run);
                im.mul(cos2).sub(re.mul(sin2)).intoArray(yIm, at + shift + 2 * run);
            }
        }
    }

    static void radix4(double[] twiddles, int run, double[][] from, double[][] to) {
        double[] xRe = from[0];
        double[] xIm = from[1];
        double[] yRe = to[0];
        double[] yIm = to[1];
        int groups = twiddles.length / 6;
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            double cos1 = twiddles[6 * group];
            double sin1 = twiddles[6 * group + 1];
            double cos2 = twiddles[6 * group + 2];
            double sin2 = twiddles[6 * group + 3];
            double cos3 = twiddles[6 * group + 4];
            double sin3 = twiddles[6 * group + 5];
            int shift = 3 * group * run;
            for (int at = group * run; at < (group + 1) * run; at += SPECIES.length()) {
                DoubleVector aRe = DoubleVector.fromArray(SPECIES, xRe, at);
                DoubleVector aIm = DoubleVector.fromArray(SPECIES, xIm, at);
                DoubleVector bRe = DoubleVector.fromArray(SPECIES, xRe, at + gap);
                DoubleVector bIm = DoubleVector.fromArray(SPECIES, xIm, at + gap);
                DoubleVector cRe = DoubleVector.fromArray(SPECIES, xRe, at + 2 * gap);
                DoubleVector cIm = DoubleVector.fromArray(SPECIES, xIm, at + 2 * gap);
                DoubleVector dRe = DoubleVector.fromArray(SPECIES, xRe, at + 3 * gap);
                DoubleVector dIm = DoubleVector.fromArray(SPECIES, xIm, at + 3 * gap);
                DoubleVector evenRe = aRe.add(cRe);
                DoubleVector evenIm = aIm.add(cIm);
                DoubleVector oddRe = bRe.add(dRe);
                DoubleVector oddIm = bIm.add(dIm);
                DoubleVector midRe = aRe.sub(cRe);
                DoubleVector midIm = aIm.sub(cIm);
                DoubleVector turnRe = bRe.sub(dRe);
                DoubleVector turnIm = bIm.sub(dIm);
                evenRe.add(oddRe).intoArray(yRe, at + shift);
                evenIm.add(oddIm).intoArray(yIm, at + shift);
                DoubleVector re = midRe.add(turnIm);
                DoubleVector im = midIm.sub(turnRe);
                re.mul(cos1).add(im.mul(sin1)).intoArray(yRe, at + shift + run);
                im.mul(cos1).sub(re.mul(sin1)).intoArray(yIm, at + shift + run);
                re = evenRe.sub(oddRe);
                im = evenIm.sub(oddIm);
                re.mul(cos2).add(im.mul(sin2)).intoArray(yRe, at + shift + 2 * run);
                im.mul(cos2).sub(re.mul(sin2)).intoArray(yIm, at + shift + 2 * run);
                re = midRe.sub(turnIm);
                im = midIm.add(turnRe);
                re.mul(cos3).add(im.mul(sin3)).intoArray(yRe, at + shift + 3 * run);
                im.mul(cos3).sub(re.mul(sin3)).intoArray(yIm, at + shift + 3 * run);
            }
        }
    }

    static void radix5(double[] twiddles, int run, double[][] from, double[][] to) {
        double[] xRe = from[0];
        double[] xIm = from[1];
        double[] yRe = to[0];
        double[] yIm = to[1];
        int groups = twiddles.length / 8;
        int gap = groups * run;
        for (int group = 0; group < groups; group++) {
            double cos1 = twiddles[8 * group];
            double sin1 = twiddles[8 * group + 1];
            double cos2 = twiddles[8 * group + 2];
            double sin2 = twiddles[8 * group + 3];
            double cos3 = twiddles[8 * group + 4];
            double sin3 = twiddles[8 * group + 5];
            double cos4 = twiddles[8 * group + 6];
            double sin4 = twiddles[8 * group + 7];
            int shift = 4 * group * run;
            for (int at = group * run; at < (group + 1) * run; at += SPECIES.length()) {
                DoubleVector aRe = DoubleVector.fromArray(SPECIES, xRe, at);
                DoubleVector aIm = DoubleVector.fromArray(SPECIES, xIm, at);
                DoubleVector bRe = DoubleVector.fromArray(SPECIES, xRe, at + gap);
                DoubleVector bIm = DoubleVector.fromArray(SPECIES, xIm, at + gap);
                DoubleVector cRe = DoubleVector.fromArray(SPECIES, xRe, at + 2 * gap);
                DoubleVector cIm = DoubleVector.fromArray(SPECIES, xIm, at + 2 * gap);
                DoubleVector dRe = DoubleVector.fromArray(SPECIES, xRe, at + 3 * gap);
                DoubleVector dIm = DoubleVector.fromArray(SPECIES, xIm, at + 3 * gap);
                DoubleVector eRe = DoubleVector.fromArray(SPECIES, xRe, at + 4 * gap);
                DoubleVector eIm = DoubleVector.fromArray(SPECIES, xIm, at + 4 * gap);
                DoubleVector nearRe = bRe.add(eRe);
                DoubleVector nearIm = bIm.add(eIm);
                DoubleVector farRe = cRe.add(dRe);
                DoubleVector farIm = cIm.add(dIm);
                DoubleVector nearOddRe = bRe.sub(eRe);
                DoubleVector nearOddIm = bIm.sub(eIm);
                DoubleVector farOddRe = cRe.sub(dRe);
                DoubleVector farOddIm = cIm.sub(dIm);
                DoubleVector mid1Re = aRe.add(nearRe.mul(COS_72)).add(farRe.mul(COS_144));
                DoubleVector mid1Im = aIm.add(nearIm.mul(COS_72)).add(farIm.mul(COS_144));
                DoubleVector mid2Re = aRe.add(nearRe.mul(COS_144)).add(farRe.mul(COS_72));
                DoubleVector mid2Im = aIm.add(nearIm.mul(COS_144)).add(farIm.mul(COS_72));
                DoubleVector turn1Re = nearOddRe.mul(SIN_72).add(farOddRe.mul(SIN_144));
                DoubleVector turn1Im = nearOddIm.mul(SIN_72).add(farOddIm.mul(SIN_144));
                DoubleVector turn2Re = nearOddRe.mul(SIN_144).sub(farOddRe.mul(SIN_72));
                DoubleVector turn2Im = nearOddIm.mul(SIN_144).sub(farOddIm.mul(SIN_72));
                aRe.add(nearRe).add(farRe).intoArray(yRe, at + shift);
                aIm.add(nearIm).add(farIm).intoArray(yIm, at + shift);
                DoubleVector re = mid1Re.add(turn1Im);
                DoubleVector im = mid1Im.sub(turn1Re);
                re.mul(cos1).add(im.mul(sin1)).intoArray(yRe, at + shift + run);
                im.mul(cos1).sub(re.mul(sin1)).intoArray(yIm, at + shift + run);
                re = mid2Re.add(turn2Im);
                im = mid2Im.sub(turn2Re);
                re.mul(cos2).add(im.mul(sin2)).intoArray(yRe, at + shift + 2 * run);
                im.mul(cos2).sub(re.mul(sin2)).intoArray(yIm, at + shift + 2 * run);
                re = mid2Re.sub(turn2Im);
                im = mid2Im.add(turn2Re);
                re.mul(cos3).add(im.mul(sin3)).intoArray(yRe, at + shift + 3 * run);
                im.mul(cos3).sub(re.mul(sin3)).intoArray(yIm, at + shift + 3 * run);
                re = mid1Re.sub(turn1Im);
                im = mid1Im.add(turn1Re);
                re.mul(cos4).add(im.mul(sin4)).intoArray(yRe, at + shift + 4 * run);
                im.mul(cos4).sub(re.mul(sin4)).intoArray(yIm, at + shift + 4 * run);
            }
        }
    }
}
