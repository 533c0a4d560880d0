package dev.sinclair.io.report;

/** An inline SVG drawing, in pixels with y downwards. Styles are attribute text, and never come from the user. */
public final class Svg {
    /** Of a drawing in half the page, and of one across it. */
    static final int WIDTH = 520;

    static final int FULL_WIDTH = 1080;

    private final int width;
    private final int height;
    private final StringBuilder body = new StringBuilder();

    Svg(int width, int height) {
        this.width = width;
        this.height = height;
    }

    boolean wide() {
        return width > WIDTH;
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

    void rectangle(double x, double y, double wide, double tall, String style) {
        body.append("<rect x=\"" + px(x) + "\" y=\"" + px(y) + "\" width=\"" + px(wide) + "\" height=\"" + px(tall)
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
        return "<svg role=\"img\" aria-label=\"" + Text.escape(description) + "\" viewBox=\"0 0 " + width + " " + height
                + "\">\n" + body + "</svg>";
    }

    private static double px(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
