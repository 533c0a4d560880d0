package dev.sinclair.kernel;

import java.util.Arrays;

/**
 * Many complex Fourier transforms of one length at once. Element {@code n} of transform {@code lane} is at
 * {@code n * lanes + lane}, so that every inner loop runs over contiguous lanes. Holds its own data, for one thread.
 */
public final class BatchedFft {
    private static final int[] RADICES = {4, 2, 3, 5};

    private final int length;
    private final int lanes;
    private final GreenKernels kernels;
    private final int[] radices;
    private final double[][] twiddles;

    /** Real and imaginary parts: of the data, of the same exchanged, and of two spares. */
    private final double[][] data;

    private final double[][] exchanged;
    private final double[][][] spares;

    /**
     * @param length as given by {@link #lengthFor}
     * @param lanes a multiple of {@link GreenKernels#LANES}
     */
    public BatchedFft(int length, int lanes, GreenKernels kernels) {
        if (length != lengthFor(length) || lanes % GreenKernels.LANES != 0) {
            throw new IllegalArgumentException("No transform has length " + length + " and " + lanes + " lanes.");
        }
        this.length = length;
        this.lanes = lanes;
        this.kernels = kernels;
        data = new double[2][length * lanes];
        exchanged = new double[][] {data[1], data[0]};
        spares = new double[2][2][length * lanes];
        int[] factors = new int[Integer.SIZE];
        double[][] angles = new double[Integer.SIZE][];
        int passes = 0;
        int rest = length;
        for (int radix : RADICES) {
            for (; rest % radix == 0; rest /= radix) {
                factors[passes] = radix;
                angles[passes++] = twiddles(rest, radix);
            }
        }
        radices = Arrays.copyOf(factors, passes);
        twiddles = Arrays.copyOf(angles, passes);
    }

    /** The smallest length, not below the given one, with no prime factor above 5. */
    public static int lengthFor(int least) {
        long best = Integer.MAX_VALUE;
        for (long fives = 1; fives < best; fives *= 5) {
            for (long threes = fives; threes < best; threes *= 3) {
                long length = threes;
                while (length < least) {
                    length *= 2;
                }
                best = Math.min(best, length);
            }
        }
        return (int) best;
    }

    public int length() {
        return length;
    }

    /** The real parts. */
    public double[] re() {
        return data[0];
    }

    /** The imaginary parts. */
    public double[] im() {
        return data[1];
    }

    /** The real parts for 0, and the imaginary ones for 1. */
    public double[] part(int part) {
        return data[part];
    }

    public void clear() {
        Arrays.fill(data[0], 0);
        Arrays.fill(data[1], 0);
    }

    /** {@code X(k) = Σ x(n) exp(-2πi kn / length)}. */
    public void forward() {
        transform(data);
    }

    /** The same with the opposite sign, and no division by the length. */
    public void backward() {
        transform(exchanged);
    }

    /** Stores no reference: each would mark the collector's card table, one line of which several threads share. */
    private void transform(double[][] parts) {
        double[][] from = parts;
        int run = lanes;
        for (int pass = 0; pass < radices.length; run *= radices[pass++]) {
            int left = radices.length - 1 - pass;
            double[][] to = left % 2 == 1 ? spares[0] : from == parts ? spares[1] : parts;
            kernels.fftPass(radices[pass], twiddles[pass], run, from, to);
            from = to;
        }
        for (int part = 0; part < 2 && from != parts; part++) {
            System.arraycopy(from[part], 0, parts[part], 0, length * lanes);
        }
    }

    private static double[] twiddles(int length, int radix) {
        double[] twiddles = new double[2 * (radix - 1) * (length / radix)];
        for (int at = 0; at < twiddles.length / 2; at++) {
            int group = at / (radix - 1);
            double angle = 2 * Math.PI * group * (at % (radix - 1) + 1) / length;
            twiddles[2 * at] = Math.cos(angle);
            twiddles[2 * at + 1] = Math.sin(angle);
        }
        return twiddles;
    }
}
