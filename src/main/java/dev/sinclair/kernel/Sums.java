package dev.sinclair.kernel;

/**
 * What one thread adds up, for the slots from {@code first} on. Threads never share one, so that the order of
 * additions, and with it the rounding, is the same in every run.
 */
public record Sums(int first, double[] scalar, Columns vector, Batch batch) {

    public static Sums zeros(int first, int length) {
        return new Sums(first, new double[length], Columns.zeros(length), new Batch());
    }

    public int end() {
        return first + scalar.length;
    }

    /** Adds a vector to slot {@code i}. */
    public void add(int i, double x, double y, double z) {
        vector.x()[i - first] += x;
        vector.y()[i - first] += y;
        vector.z()[i - first] += z;
    }
}
