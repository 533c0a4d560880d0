package dev.sinclair.io.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A range of values with round ticks.
 *
 * @param low the lowest value, or its decimal logarithm on a logarithmic axis; likewise {@code high} and {@code step}
 */
record Axis(double low, double high, double step, boolean logarithmic) {
    private static final int TICKS = 6;

    static Axis around(double[] values, Plot.Scale scale) {
        boolean logarithmic = scale == Plot.Scale.LOG;
        double low = Arrays.stream(values).min().orElse(1);
        double high = Arrays.stream(values).max().orElse(1);
        if (logarithmic) {
            low = Math.log10(low);
            high = Math.log10(high);
        }
        if (high - low <= Math.max(1e-12, 1e-4 * Math.abs(high))) {
            double margin = Math.max(0.5, 0.1 * Math.abs(high));
            low -= margin;
            high += margin;
        }
        double step = roundStep((high - low) / TICKS);
        step = scale == Plot.Scale.LINEAR ? step : Math.max(1, step);
        return new Axis(step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9), step, logarithmic);
    }

    /** The least of 1, 2 or 5 times a power of ten that is at least {@code rough}. */
    static double roundStep(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double ratio = rough / power;
        return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    }

    /** From 0 at the low end to 1 at the high end. */
    double fraction(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    double[] ticks() {
        return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
                .mapToDouble(i -> step * (double) (Math.round(low / step) + i))
                .map(tick -> logarithmic ? Math.pow(10, tick) : tick)
                .toArray();
    }
}
