package dev.sinclair.kernel;

import java.util.Arrays;

/** Plain loops. Each inner loop uses one index for all its arrays, which lets the JIT compiler vectorise it. */
final class ScalarGreenKernels implements GreenKernels {

    @Override
    public void greenSum(double[] table, int start, int[] offsets, double[] forces, double[] out, int lanes) {
        // Four lanes at once hide the latency of the additions.
        for (int lane = 0; lane < lanes; lane += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int term = 0; term < offsets.length; term++) {
                int at = start + lane + offsets[term];
                double force = forces[term];
                a += force * table[at];
                b += force * table[at + 1];
                c += force * table[at + 2];
                d += force * table[at + 3];
            }
            out[lane] = a;
            out[lane + 1] = b;
            out[lane + 2] = c;
            out[lane + 3] = d;
        }
    }

    @Override
    public void combine(double[][] weights, double[][] rows, double[][] out) {
        for (int i = 0; i < out.length; i++) {
            Arrays.fill(out[i], 0);
            int j = 0;
            for (; j + 4 <= rows.length; j += 4) {
                addFour(weights[i], rows, j, out[i]);
            }
            for (; j < rows.length; j++) {
                addOne(weights[i][j], rows[j], out[i]);
            }
        }
    }

    @Override
    public void fftPass(int radix, double[] twiddles, int run, double[][] from, double[][] to) {
        switch (radix) {
            case 2 -> ScalarButterflies.radix2(twiddles, run, from, to);
            case 3 -> ScalarButterflies.radix3(twiddles, run, from, to);
            case 4 -> ScalarButterflies.radix4(twiddles, run, from, to);
            case 5 -> ScalarButterflies.radix5(twiddles, run, from, to);
            default -> throw new IllegalArgumentException("There is no pass of radix " + radix);
        }
    }

    private static void addFour(double[] weights, double[][] rows, int first, double[] out) {
        double wa = weights[first];
        double wb = weights[first + 1];
        double wc = weights[first + 2];
        double wd = weights[first + 3];
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] += (wa * a[lane] + wb * b[lane]) + (wc * c[lane] + wd * d[lane]);
        }
    }

    private static void addOne(double weight, double[] row, double[] out) {
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] += weight * row[lane];
        }
    }
}
