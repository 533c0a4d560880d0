package dev.sinclair.io.report;

/** An inline SVG drawing, in pixels with y downwards. Styles are attribute text, and never come from the user. */
public final class Svg {
    static final int WIDTH = 520;

    private final int height;
    private final StringBuilder body = new StringBuilder();

    Svg(int height) {
        this.height = height;
    }

    static String fill(String colour) {
        return " fill=\"" + colour + "\"";
    }

    static String stroke(String colour, double width) {
        return " stroke=\"" + colour + "\" stroke-width=\"" + px(width) + "\"";
    }

    void circle(double x, double y, double radius, String style) {
        body.append("<circle cx=\"" + px(x) + "\" cy=\"" + px(y) + "\" r=\"" + px(radius) + "\"" + style + "/>\n");
    }

    void rectangle(double x, double y, double width, double tall, String style) {
        body.append("<rect x=\"" + px(x) + "\" y=\"" + px(y) + "\" width=\"" + px(width) + "\" height=\"" + px(tall)
                + "\"" + style + "/>\n");
    }

    /** A line through points given as x, y, x, y and so on. */
    void line(String style, double... points) {
        body.append("<polyline fill=\"none\" points=\"");
        for (double coordinate : points) {
            body.append(px(coordinate)).append(' ');
        }
        body.append("\"" + style + "/>\n");
    }

    /** Text whose {@code anchor} is start, middle or end. */
    void text(double x, double y, String anchor, String text) {
        body.append("<text x=\"" + px(x) + "\" y=\"" + px(y) + "\" text-anchor=\"" + anchor + "\">" + Text.escape(text)
                + "</text>\n");
    }

    void upwardText(double x, double y, String text) {
        body.append("<g transform=\"rotate(-90)\">");
        text(-y, x, "middle", text);
        body.append("</g>\n");
    }

    String markup(String description) {
        return "<svg role=\"img\" aria-label=\"" + Text.escape(description) + "\" viewBox=\"0 0 " + WIDTH + " " + height
                + "\">\n" + body + "</svg>";
    }

    private static double px(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
