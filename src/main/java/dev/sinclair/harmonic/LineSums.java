package dev.sinclair.harmonic;

import dev.sinclair.kernel.GreenKernels;

/** The quadratures {@code Σ w f(k) cos(nk)} and {@code Σ w f(k) sin(nk)} over nodes that are symmetric about zero. */
final class LineSums {
    private final Quadrature rule;
    private final GreenKernels kernels;
    private final double[][][] phases;
    private final double[][][] folded;
    private final double[][][] sums;

    LineSums(Quadrature rule, int channels, int reach, GreenKernels kernels) {
        this.rule = rule;
        this.kernels = kernels;
        int half = (rule.size() + 1) / 2;
        phases = new double[2][half][reach + 1];
        folded = new double[2][channels][half];
        sums = new double[2][channels][reach + 1];
        for (int node = 0; node < half; node++) {
            Phases.fill(rule.nodes()[node], phases[0][node], phases[1][node]);
        }
    }

    /** The cosine sums and the sine sums, by channel and n. The next call overwrites them. */
    double[][][] of(double[][] values) {
        for (int channel = 0; channel < values.length; channel++) {
            fold(values[channel], folded[0][channel], folded[1][channel]);
        }
        kernels.combine(folded[0], phases[0], sums[0]);
        kernels.combine(folded[1], phases[1], sums[1]);
        return sums;
    }

    private void fold(double[] values, double[] even, double[] odd) {
        double[] weights = rule.weights();
        for (int node = 0; node < even.length; node++) {
            double mirror = values[values.length - 1 - node];
            even[node] = weights[node] * (values[node] + mirror);
            odd[node] = weights[node] * (values[node] - mirror);
        }
        if (values.length % 2 == 1) {
            even[even.length - 1] /= 2;
        }
    }
}
