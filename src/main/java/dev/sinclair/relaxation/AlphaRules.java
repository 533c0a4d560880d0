package dev.sinclair.relaxation;

import dev.sinclair.api.ConvergenceRates;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Choices of the relaxation parameter α. Both minimise a convex function of it. */
public final class AlphaRules {
    /** Outside these bounds the linearisation that proposed α is not to be trusted. */
    private static final double LEAST = 0.1;

    private static final double MOST = 10;

    /** The predicted update must shrink to this share, or the step is a plain one. */
    private static final double WORTHWHILE = 0.95;

    private AlphaRules() {}

    /**
     * The paper's Algorithm 3: the α that minimises the largest entry of the next pad update, {@code (1 − α) trial + α
     * next}. Here {@code trial} is this update at α = 1, and {@code next} the one that would follow it.
     */
    public static double dynamic(double[] trial, double[] next) {
        DoubleUnaryOperator largest = alpha -> {
            double most = 0;
            for (int i = 0; i < trial.length; i++) {
                most = Math.max(most, Math.abs(trial[i] + alpha * (next[i] - trial[i])));
            }
            return most;
        };
        double best = minimise(largest, LEAST, MOST, 1e-4);
        // Where a defect crosses a barrier the update must grow, and minimising it would creep along at a tiny α.
        boolean helps =
                largest.applyAsDouble(best) < Math.min(largest.applyAsDouble(1), WORTHWHILE * largest.applyAsDouble(0));
        return helps ? best : 1;
    }

    /** The α that minimises {@link #radius}; 1 if none brings it below 1. */
    public static double optimal(List<ConvergenceRates.Eigenvalue> spectrum) {
        double best = minimise(alpha -> radius(spectrum, alpha), 0, 1e4, 1e-9);
        return radius(spectrum, best) < Math.min(1, radius(spectrum, 1)) ? best : 1;
    }

    /** The spectral radius under relaxation, which maps each eigenvalue λ to {@code 1 − α + α λ}. */
    public static double radius(List<ConvergenceRates.Eigenvalue> spectrum, double alpha) {
        return spectrum.stream()
                .mapToDouble(value -> Math.hypot(1 - alpha + alpha * value.real(), alpha * value.imaginary()))
                .max()
                .orElse(0);
    }

    /** Golden-section search. */
    private static double minimise(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double golden = (Math.sqrt(5) - 1) / 2;
        double low = from;
        double high = to;
        double left = high - golden * (high - low);
        double right = low + golden * (high - low);
        double atLeft = function.applyAsDouble(left);
        double atRight = function.applyAsDouble(right);
        while (high - low > tolerance) {
            if (atLeft <= atRight) {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - golden * (high - low);
                atLeft = function.applyAsDouble(left);
            } else {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + golden * (high - low);
                atRight = function.applyAsDouble(right);
            }
        }
        return (low + high) / 2;
    }
}
