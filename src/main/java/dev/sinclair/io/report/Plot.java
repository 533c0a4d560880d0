package dev.sinclair.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A chart of lines and points with a legend. Points that its axes cannot show are left out. */
public final class Plot {
    /** How values map to an axis. A count has whole ticks. */
    public enum Scale {
        LINEAR,
        COUNT,
        LOG
    }

    /** How a series is drawn. */
    public enum Mark {
        LINE,
        DASHED,
        DOTS
    }

    private record Series(String label, Mark mark, String colour, double[] x, double[] y) {}

    /** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#555555");

    private static final int MOST_POINTS = 1000;
    private static final int MOST_MARKERS = 60;
    private static final int LEFT = 66;
    private static final int RIGHT = Svg.WIDTH - 26;
    private static final int TOP = 10;
    private static final int BOTTOM = 280;
    private static final int LEGEND_ROW = 20;

    private final String xLabel;
    private final Scale xScale;
    private final String yLabel;
    private final Scale yScale;
    private final List<Series> series = new ArrayList<>();

    public Plot(String xLabel, Scale xScale, String yLabel, Scale yScale) {
        this.xLabel = xLabel;
        this.xScale = xScale;
        this.yLabel = yLabel;
        this.yScale = yScale;
    }

    /** Adds one point for each item, in the palette's colour of this number. A long series is thinned. */
    public <T> Plot add(
            String label, Mark mark, int colour, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        List<T> shown = items.stream()
                .filter(item -> fits(x.applyAsDouble(item), xScale) && fits(y.applyAsDouble(item), yScale))
                .toList();
        int count = Math.min(shown.size(), MOST_POINTS);
        double[] xs = new double[count];
        double[] ys = new double[count];
        for (int point = 0; point < count; point++) {
            T item = shown.get((int) ((long) point * (shown.size() - 1) / Math.max(1, count - 1)));
            xs[point] = x.applyAsDouble(item);
            ys[point] = y.applyAsDouble(item);
        }
        if (count > 0) {
            series.add(new Series(label, mark, COLOURS.get(colour % COLOURS.size()), xs, ys));
        }
        return this;
    }

    private static boolean fits(double value, Scale scale) {
        return Math.abs(value) < 1e100 && (scale != Scale.LOG || value > 1e-100);
    }

    public Svg draw() {
        Axis x = Axis.around(
                series.stream().map(Series::x).flatMapToDouble(Arrays::stream).toArray(), xScale);
        Axis y = Axis.around(
                series.stream().map(Series::y).flatMapToDouble(Arrays::stream).toArray(), yScale);
        List<Series> named =
                series.stream().filter(one -> !one.label().isEmpty()).toList();
        Svg svg = new Svg(Svg.WIDTH, BOTTOM + 48 + LEGEND_ROW * ((named.size() + 1) / 2));
        frame(svg, x, y);
        for (Series one : series) {
            double[] points = new double[2 * one.x().length];
            for (int point = 0; point < one.x().length; point++) {
                points[2 * point] = across(x, one.x()[point]);
                points[2 * point + 1] = down(y, one.y()[point]);
            }
            trace(svg, one, points);
        }
        for (int entry = 0; entry < named.size(); entry++) {
            int left = LEFT + entry % 2 * (RIGHT - LEFT) / 2;
            int level = BOTTOM + 58 + entry / 2 * LEGEND_ROW;
            trace(svg, named.get(entry), left, level, left + 22, level);
            svg.text(left + 30, level + 4, "start", named.get(entry).label());
        }
        return svg;
    }

    private void frame(Svg svg, Axis x, Axis y) {
        String grid = Svg.stroke("#e6e9ee", 1);
        for (double tick : x.ticks()) {
            svg.line(grid, across(x, tick), TOP, across(x, tick), BOTTOM);
            svg.text(across(x, tick), BOTTOM + 18, "middle", Text.rounded(tick, 6));
        }
        for (double tick : y.ticks()) {
            svg.line(grid, LEFT, down(y, tick), RIGHT, down(y, tick));
            svg.text(LEFT - 7, down(y, tick) + 4, "end", Text.rounded(tick, 6));
        }
        svg.line(Svg.stroke("#8790a3", 1), LEFT, TOP, LEFT, BOTTOM, RIGHT, BOTTOM);
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", xLabel);
        svg.upwardText(13, (TOP + BOTTOM) / 2.0, yLabel);
    }

    private static void trace(Svg svg, Series one, double... points) {
        if (one.mark() == Mark.DASHED) {
            svg.line(Svg.stroke(one.colour(), 1.4) + " stroke-dasharray=\"6 4\"", points);
        } else if (one.mark() == Mark.LINE) {
            svg.line(Svg.stroke(one.colour(), 1.8), points);
        }
        if (one.mark() == Mark.DOTS || (one.mark() == Mark.LINE && one.x().length <= MOST_MARKERS)) {
            for (int at = 0; at < points.length; at += 2) {
                svg.circle(points[at], points[at + 1], 3, Svg.fill(one.colour()));
            }
        }
    }

    private static double across(Axis axis, double value) {
        return LEFT + (RIGHT - LEFT) * axis.fraction(value);
    }

    private static double down(Axis axis, double value) {
        return BOTTOM - (BOTTOM - TOP) * axis.fraction(value);
    }
}
