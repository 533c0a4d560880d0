package dev.sinclair.kernel;

import java.util.Arrays;

/** The kernels in plain loops. */
final class ScalarGreenKernels implements GreenKernels {
    /** The JIT compiler vectorises a loop over lanes by itself, but that pays only when the loop is this long. */
    private static final int LONG_ROW = 96;

    /** Four lanes at once hide the latency of the additions. */
    @Override
    public int strip() {
        return 4;
    }

    @Override
    public void greenSum(double[] table, int[] starts, int[] offsets, double[] forces, double[] out) {
        for (int strip = 0; strip < starts.length; strip++) {
            int start = starts[strip];
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int term = 0; term < offsets.length; term++) {
                int at = start + offsets[term];
                double force = forces[term];
                a += force * table[at];
                b += force * table[at + 1];
                c += force * table[at + 2];
                d += force * table[at + 3];
            }
            out[4 * strip] = a;
            out[4 * strip + 1] = b;
            out[4 * strip + 2] = c;
            out[4 * strip + 3] = d;
        }
    }

    @Override
    public void combine(double[][] weights, double[][] rows, double[][] out) {
        int lanes = out[0].length;
        if (lanes < LONG_ROW) {
            // Tiles at the edges overlap their neighbours, and compute some elements twice.
            for (int lane = 0; lane < lanes; lane += 2) {
                for (int first = 0; first < out.length; first += 3) {
                    tile(weights, rows, out, first, lane, Math.min(lane + 1, lanes - 1));
                }
            }
            return;
        }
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

    /** Three output rows by two lanes, summed in registers. */
    private static void tile(double[][] weights, double[][] rows, double[][] out, int first, int left, int right) {
        int second = Math.min(first + 1, out.length - 1);
        int third = Math.min(first + 2, out.length - 1);
        double[] a = weights[first];
        double[] b = weights[second];
        double[] c = weights[third];
        double aLeft = 0;
        double aRight = 0;
        double bLeft = 0;
        double bRight = 0;
        double cLeft = 0;
        double cRight = 0;
        for (int j = 0; j < rows.length; j++) {
            double x = rows[j][left];
            double y = rows[j][right];
            aLeft += a[j] * x;
            aRight += a[j] * y;
            bLeft += b[j] * x;
            bRight += b[j] * y;
            cLeft += c[j] * x;
            cRight += c[j] * y;
        }
        out[first][left] = aLeft;
        out[first][right] = aRight;
        out[second][left] = bLeft;
        out[second][right] = bRight;
        out[third][left] = cLeft;
        out[third][right] = cRight;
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
