package dev.sinclair.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API twins of {@link ScalarGreenKernels}. */
final class VectorGreenKernels implements GreenKernels {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    private static final int WIDTH = SPECIES.length();
    private static final GreenKernels SCALAR = new ScalarGreenKernels();

    @Override
    public int strip() {
        return WIDTH;
    }

    @Override
    public void greenSum(double[] table, int[] starts, int[] offsets, double[] forces, double[] out) {
        // Four strips share each term's offset and force, and hide the latency of the multiply-add.
        for (int strip = 0, last = starts.length - 1; strip <= last; strip += 4) {
            int second = Math.min(strip + 1, last);
            int third = Math.min(strip + 2, last);
            int fourth = Math.min(strip + 3, last);
            int atA = starts[strip];
            int atB = starts[second];
            int atC = starts[third];
            int atD = starts[fourth];
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int term = 0; term < offsets.length; term++) {
                int offset = offsets[term];
                DoubleVector force = DoubleVector.broadcast(SPECIES, forces[term]);
                a = DoubleVector.fromArray(SPECIES, table, atA + offset).fma(force, a);
                b = DoubleVector.fromArray(SPECIES, table, atB + offset).fma(force, b);
                c = DoubleVector.fromArray(SPECIES, table, atC + offset).fma(force, c);
                d = DoubleVector.fromArray(SPECIES, table, atD + offset).fma(force, d);
            }
            a.intoArray(out, strip * WIDTH);
            b.intoArray(out, second * WIDTH);
            c.intoArray(out, third * WIDTH);
            d.intoArray(out, fourth * WIDTH);
        }
    }

    @Override
    public void combine(double[][] weights, double[][] rows, double[][] out) {
        int lanes = out[0].length;
        if (lanes < WIDTH) {
            SCALAR.combine(weights, rows, out);
            return;
        }
        // Tiles at the edges overlap their neighbours, and compute some elements twice.
        for (int lane = 0; lane < lanes; lane += 2 * WIDTH) {
            for (int first = 0; first < out.length; first += 4) {
                tile(weights, rows, out, first, Math.min(lane, lanes - WIDTH), Math.min(lane + WIDTH, lanes - WIDTH));
            }
        }
    }

    @Override
    public void fftPass(int radix, double[] twiddles, int run, double[][] from, double[][] to) {
        switch (radix) {
            case 2 -> VectorButterflies.radix2(twiddles, run, from, to);
            case 3 -> VectorButterflies.radix3(twiddles, run, from, to);
            case 4 -> VectorButterflies.radix4(twiddles, run, from, to);
            case 5 -> VectorButterflies.radix5(twiddles, run, from, to);
            default -> throw new IllegalArgumentException("There is no pass of radix " + radix);
        }
    }

    /** Four output rows by two vectors: eight sums stay in registers, for six loads per step. */
    private static void tile(double[][] weights, double[][] rows, double[][] out, int first, int left, int right) {
        int second = Math.min(first + 1, out.length - 1);
        int third = Math.min(first + 2, out.length - 1);
        int fourth = Math.min(first + 3, out.length - 1);
        double[] a = weights[first];
        double[] b = weights[second];
        double[] c = weights[third];
        double[] d = weights[fourth];
        DoubleVector aLeft = DoubleVector.zero(SPECIES);
        DoubleVector aRight = DoubleVector.zero(SPECIES);
        DoubleVector bLeft = DoubleVector.zero(SPECIES);
        DoubleVector bRight = DoubleVector.zero(SPECIES);
        DoubleVector cLeft = DoubleVector.zero(SPECIES);
        DoubleVector cRight = DoubleVector.zero(SPECIES);
        DoubleVector dLeft = DoubleVector.zero(SPECIES);
        DoubleVector dRight = DoubleVector.zero(SPECIES);
        for (int j = 0; j < rows.length; j++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, rows[j], left);
            DoubleVector y = DoubleVector.fromArray(SPECIES, rows[j], right);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, a[j]);
            aLeft = x.fma(weight, aLeft);
            aRight = y.fma(weight, aRight);
            weight = DoubleVector.broadcast(SPECIES, b[j]);
            bLeft = x.fma(weight, bLeft);
            bRight = y.fma(weight, bRight);
            weight = DoubleVector.broadcast(SPECIES, c[j]);
            cLeft = x.fma(weight, cLeft);
            cRight = y.fma(weight, cRight);
            weight = DoubleVector.broadcast(SPECIES, d[j]);
            dLeft = x.fma(weight, dLeft);
            dRight = y.fma(weight, dRight);
        }
        aLeft.intoArray(out[first], left);
        aRight.intoArray(out[first], right);
        bLeft.intoArray(out[second], left);
        bRight.intoArray(out[second], right);
        cLeft.intoArray(out[third], left);
        cRight.intoArray(out[third], right);
        dLeft.intoArray(out[fourth], left);
        dRight.intoArray(out[fourth], right);
    }
}
