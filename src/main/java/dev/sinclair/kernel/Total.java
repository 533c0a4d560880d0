package dev.sinclair.kernel;

/**
 * A sum with Kahan's compensation. A crystal's terms are nearly equal, so their rounding errors do not cancel: a plain
 * sum over a million atoms can be wrong by 1e-4 eV.
 */
public final class Total {
    private double sum;
    private double excess;

    public void add(double term) {
        double corrected = term - excess;
        double next = sum + corrected;
        excess = (next - sum) - corrected;
        sum = next;
    }

    public double value() {
        return sum;
    }
}
