package dev.sinclair.kernel;

/**
 * A table interpolated as the EAM styles of LAMMPS do: a cubic Hermite spline whose slopes are five-point finite
 * differences. Beyond the last point, value and slope keep what they are there.
 */
public final class Spline {
    /** Four for each interval, of the powers 0 to 3 of the fraction of it; then the last point's value and slope. */
    final double[] coefficients;

    final double perStep;
    final int lastInterval;

    /** From at least three values, at 0, {@code step}, {@code 2 step} and so on. */
    public Spline(double[] values, double step) {
        perStep = 1 / step;
        lastInterval = values.length - 2;
        coefficients = new double[4 * values.length];
        double right = knotSlope(values, 0);
        for (int m = 0; m <= lastInterval; m++) {
            double left = right;
            right = knotSlope(values, m + 1);
            double rise = values[m + 1] - values[m];
            coefficients[4 * m] = values[m];
            coefficients[4 * m + 1] = left;
            coefficients[4 * m + 2] = 3 * rise - 2 * left - right;
            coefficients[4 * m + 3] = left + right - 2 * rise;
        }
        coefficients[4 * lastInterval + 4] = values[lastInterval + 1];
        coefficients[4 * lastInterval + 5] = right;
    }

    private static double knotSlope(double[] f, int m) {
        int last = f.length - 1;
        if (m == 0 || m == last) {
            return m == 0 ? f[1] - f[0] : f[last] - f[last - 1];
        }
        if (m == 1 || m == last - 1) {
            return 0.5 * (f[m + 1] - f[m - 1]);
        }
        return ((f[m - 2] - f[m + 2]) + 8 * (f[m + 1] - f[m - 1])) / 12;
    }

    public double value(double x) {
        int m = interval(x);
        return value(m, fraction(x, m));
    }

    public double slope(double x) {
        int m = interval(x);
        return slope(m, fraction(x, m));
    }

    /** The derivative of {@link #slope}. */
    public double curvature(double x) {
        int m = interval(x);
        double p = x * perStep - m;
        return p > 1 ? 0 : (6 * coefficients[4 * m + 3] * p + 2 * coefficients[4 * m + 2]) * perStep * perStep;
    }

    int interval(double x) {
        int m = (int) (x * perStep);
        // Branches are predicted, while Math.min and Math.max would lengthen the wait for the coefficients.
        if (m >= 0 && m <= lastInterval) {
            return m;
        }
        return m < 0 ? 0 : lastInterval;
    }

    double fraction(double x, int interval) {
        double p = x * perStep - interval;
        return p > 1 ? 1 : p;
    }

    double value(int interval, double p) {
        double[] c = coefficients;
        int at = 4 * interval;
        return ((c[at + 3] * p + c[at + 2]) * p + c[at + 1]) * p + c[at];
    }

    double slope(int interval, double p) {
        double[] c = coefficients;
        int at = 4 * interval;
        return ((3 * c[at + 3] * p + 2 * c[at + 2]) * p + c[at + 1]) * perStep;
    }
}
