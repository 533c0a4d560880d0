package dev.sinclair.kernel;

/** The inner loops that build and apply a lattice Green function. */
public interface GreenKernels {
    /** The most elements that a kernel may read or write beyond those it is asked for. */
    int OVERRUN = 8;

    static GreenKernels of(Compute compute) {
        return new ScalarGreenKernels();
    }

    /**
     * The Green sum for a row of targets: {@code out[lane] = Σ forces[term] · table[start + offsets[term] + lane]}.
     * Both {@code table} and {@code out} need {@link #OVERRUN} spare elements.
     */
    void greenSum(double[] table, int start, int[] offsets, double[] forces, double[] out, int lanes);

    /** A matrix product: {@code out[i] = Σ weights[i][j] · rows[j]}. */
    void combine(double[][] weights, double[][] rows, double[][] out);
}
