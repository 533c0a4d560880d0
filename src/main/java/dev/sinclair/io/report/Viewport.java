package dev.sinclair.io.report;

import dev.sinclair.api.Vec3;

/** A rectangle of the xy plane, centred on {@code x}, {@code y} and drawn at one scale in both directions. */
record Viewport(double x, double y, double halfWidth, double halfHeight) {
    private static final int MARGIN = 12;
    private static final int TALLEST = 420;

    int width() {
        return halfWidth > 1.6 * halfHeight ? Svg.FULL_WIDTH : Svg.WIDTH;
    }

    double scale() {
        return Math.min((width() / 2.0 - MARGIN) / halfWidth, TALLEST / 2.0 / halfHeight);
    }

    int height() {
        return (int) (2 * (halfHeight * scale() + MARGIN));
    }

    boolean holds(Vec3 point) {
        return Math.abs(point.x() - x) <= halfWidth && Math.abs(point.y() - y) <= halfHeight;
    }

    double across(Vec3 point) {
        return width() / 2.0 + (point.x() - x) * scale();
    }

    double down(Vec3 point) {
        return height() / 2.0 - (point.y() - y) * scale();
    }

    /** A drawing with a scale bar in a strip below the rectangle. */
    Svg canvas(Units units) {
        Svg svg = new Svg(width(), height() + 54);
        double length = Axis.roundStep(50 / scale());
        svg.line(Svg.stroke("#39425a", 2), MARGIN, height() + 28, MARGIN + length * scale(), height() + 28);
        svg.text(MARGIN + length * scale() / 2, height() + 48, "middle", Text.rounded(length, 2) + units.of("Å"));
        return svg;
    }
}
