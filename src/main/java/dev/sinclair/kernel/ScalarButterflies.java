package dev.sinclair.kernel;

/** The passes of {@link GreenKernels#fftPass}, one lane at a time. */
final class ScalarButterflies {
    static final double SIN_120 = Math.sin(Math.toRadians(120));
    static final double COS_72 = Math.cos(Math.toRadians(72));
    static final double COS_144 = Math.cos(Math.toRadians(144));
    static final double SIN_72 = Math.sin(Math.toRadians(72));
    static final double SIN_144 = Math.sin(Math.toRadians(144));

    private ScalarButterflies() {}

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
            for (int at = group * run; at < (group + 1) * run; at++) {
                double aRe = xRe[at];
                double aIm = xIm[at];
                double bRe = xRe[at + gap];
                double bIm = xIm[at + gap];
                yRe[at + shift] = aRe + bRe;
                yIm[at + shift] = aIm + bIm;
                double re = aRe - bRe;
                double im = aIm - bIm;
                yRe[at + shift + run] = re * cos1 + im * sin1;
                yIm[at + shift + run] = im * cos1 - re * sin1;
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
            for (int at = group * run; at < (group + 1) * run; at++) {
                double aRe = xRe[at];
                double aIm = xIm[at];
                double bRe = xRe[at + gap];
                double bIm = xIm[at + gap];
                double cRe = xRe[at + 2 * gap];
                double cIm = xIm[at + 2 * gap];
                double sumRe = bRe + cRe;
                double sumIm = bIm + cIm;
                double midRe = aRe - sumRe * 0.5;
                double midIm = aIm - sumIm * 0.5;
                double turnRe = (bRe - cRe) * SIN_120;
                double turnIm = (bIm - cIm) * SIN_120;
                yRe[at + shift] = aRe + sumRe;
                yIm[at + shift] = aIm + sumIm;
                double re = midRe + turnIm;
                double im = midIm - turnRe;
                yRe[at + shift + run] = re * cos1 + im * sin1;
                yIm[at + shift + run] = im * cos1 - re * sin1;
                re = midRe - turnIm;
                im = midIm + turnRe;
                yRe[at + shift + 2 * run] = re * cos2 + im * sin2;
                yIm[at + shift + 2 * run] = im * cos2 - re * sin2;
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
            for (int at = group * run; at < (group + 1) * run; at++) {
                double aRe = xRe[at];
                double aIm = xIm[at];
                double bRe = xRe[at + gap];
                double bIm = xIm[at + gap];
                double cRe = xRe[at + 2 * gap];
                double cIm = xIm[at + 2 * gap];
                double dRe = xRe[at + 3 * gap];
                double dIm = xIm[at + 3 * gap];
                double evenRe = aRe + cRe;
                double evenIm = aIm + cIm;
                double oddRe = bRe + dRe;
                double oddIm = bIm + dIm;
                double midRe = aRe - cRe;
                double midIm = aIm - cIm;
                double turnRe = bRe - dRe;
                double turnIm = bIm - dIm;
                yRe[at + shift] = evenRe + oddRe;
                yIm[at + shift] = evenIm + oddIm;
                double re = midRe + turnIm;
                double im = midIm - turnRe;
                yRe[at + shift + run] = re * cos1 + im * sin1;
                yIm[at + shift + run] = im * cos1 - re * sin1;
                re = evenRe - oddRe;
                im = evenIm - oddIm;
                yRe[at + shift + 2 * run] = re * cos2 + im * sin2;
                yIm[at + shift + 2 * run] = im * cos2 - re * sin2;
                re = midRe - turnIm;
                im = midIm + turnRe;
                yRe[at + shift + 3 * run] = re * cos3 + im * sin3;
                yIm[at + shift + 3 * run] = im * cos3 - re * sin3;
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
            for (int at = group * run; at < (group + 1) * run; at++) {
                double aRe = xRe[at];
                double aIm = xIm[at];
                double bRe = xRe[at + gap];
                double bIm = xIm[at + gap];
                double cRe = xRe[at + 2 * gap];
                double cIm = xIm[at + 2 * gap];
                double dRe = xRe[at + 3 * gap];
                double dIm = xIm[at + 3 * gap];
                double eRe = xRe[at + 4 * gap];
                double eIm = xIm[at + 4 * gap];
                double nearRe = bRe + eRe;
                double nearIm = bIm + eIm;
                double farRe = cRe + dRe;
                double farIm = cIm + dIm;
                double nearOddRe = bRe - eRe;
                double nearOddIm = bIm - eIm;
                double farOddRe = cRe - dRe;
                double farOddIm = cIm - dIm;
                double mid1Re = aRe + nearRe * COS_72 + farRe * COS_144;
                double mid1Im = aIm + nearIm * COS_72 + farIm * COS_144;
                double mid2Re = aRe + nearRe * COS_144 + farRe * COS_72;
                double mid2Im = aIm + nearIm * COS_144 + farIm * COS_72;
                double turn1Re = nearOddRe * SIN_72 + farOddRe * SIN_144;
                double turn1Im = nearOddIm * SIN_72 + farOddIm * SIN_144;
                double turn2Re = nearOddRe * SIN_144 - farOddRe * SIN_72;
                double turn2Im = nearOddIm * SIN_144 - farOddIm * SIN_72;
                yRe[at + shift] = aRe + nearRe + farRe;
                yIm[at + shift] = aIm + nearIm + farIm;
                double re = mid1Re + turn1Im;
                double im = mid1Im - turn1Re;
                yRe[at + shift + run] = re * cos1 + im * sin1;
                yIm[at + shift + run] = im * cos1 - re * sin1;
                re = mid2Re + turn2Im;
                im = mid2Im - turn2Re;
                yRe[at + shift + 2 * run] = re * cos2 + im * sin2;
                yIm[at + shift + 2 * run] = im * cos2 - re * sin2;
                re = mid2Re - turn2Im;
                im = mid2Im + turn2Re;
                yRe[at + shift + 3 * run] = re * cos3 + im * sin3;
                yIm[at + shift + 3 * run] = im * cos3 - re * sin3;
                re = mid1Re - turn1Im;
                im = mid1Im + turn1Re;
                yRe[at + shift + 4 * run] = re * cos4 + im * sin4;
                yIm[at + shift + 4 * run] = im * cos4 - re * sin4;
            }
        }
    }
}
