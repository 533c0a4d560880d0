package dev.sinclair.potential;

import java.util.Arrays;

/** Hessian products as central differences of the gradient: two evaluations each. */
public final class FiniteDifferenceHessian implements ForceField.Hessian {
    /** The largest move, as a fraction of the length scale. It balances rounding against the third derivative. */
    private static final double STEP = 1e-5;

    private final ForceField field;
    private final double[] positions;
    private final double step;
    private final double[] moved;
    private final double[] behind;

    private FiniteDifferenceHessian(ForceField field, double[] positions, double lengthScale) {
        this.field = field;
        this.positions = positions.clone();
        step = STEP * lengthScale;
        moved = new double[positions.length];
        behind = new double[positions.length];
    }

    /** Each product evaluates {@code field}, so the two must not be used by two threads at once. */
    public static ForceField.Hessian of(ForceField field, double[] positions, double lengthScale) {
        return new FiniteDifferenceHessian(field, positions, lengthScale);
    }

    @Override
    public void apply(double[] displacement, double[] product) {
        double largest = largest(displacement);
        if (largest == 0) {
            Arrays.fill(product, 0);
            return;
        }
        Arrays.setAll(moved, k -> positions[k] - step * (displacement[k] / largest));
        field.evaluate(moved, behind);
        Arrays.setAll(moved, k -> positions[k] + step * (displacement[k] / largest));
        field.evaluate(moved, product);
        for (int k = 0; k < product.length; k++) {
            product[k] = (product[k] - behind[k]) / (2 * step) * largest;
        }
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
