package dev.sinclair.kernel;

/** A vector for each slot, one array per component, so that neighbouring slots load together. */
public record Columns(double[] x, double[] y, double[] z) {

    public static Columns zeros(int length) {
        return new Columns(new double[length], new double[length], new double[length]);
    }

    public Columns copy() {
        return new Columns(x.clone(), y.clone(), z.clone());
    }

    public double[] component(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public double distanceSquared(int i, int j) {
        double dx = x[j] - x[i];
        double dy = y[j] - y[i];
        double dz = z[j] - z[i];
        return dx * dx + dy * dy + dz * dz;
    }
}
