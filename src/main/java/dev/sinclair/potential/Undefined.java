package dev.sinclair.potential;

import java.util.Arrays;

/** The answers for positions that have no meaning. */
final class Undefined {
    static final ForceField.Hessian HESSIAN = (displacement, product) -> Arrays.fill(product, Double.NaN);

    private Undefined() {}

    static double energy(double[] gradient) {
        Arrays.fill(gradient, Double.NaN);
        return Double.NaN;
    }

    static double[] values(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
