package dev.sinclair.io.report;

import dev.sinclair.api.Vec3;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A layer of atoms, coloured by how far each one moved. */
final class AtomPicture {
    /** Beyond this many atoms, each cell of a grid shows only the one that moved furthest. */
    static final int MOST_ATOMS = 6000;

    private static final int GRID = 76;
    private static final int SAMPLES = 25;
    private static final double WIDEST_RANGE = 1000;

    /** From pale to dark, so that the order survives printing in grey. */
    private static final int[][] RAMP = {{250, 243, 190}, {140, 205, 165}, {45, 150, 180}, {50, 75, 160}, {50, 10, 75}};

    private final List<Atom> atoms;
    private final Viewport view;
    private final double radius;
    private final double largest;
    private final double smallest;
    private final boolean logarithmic;

    AtomPicture(List<Atom> layer, double spacing) {
        double reach = spacing / 2
                + layer.stream()
                        .mapToDouble(atom -> Math.max(
                                Math.abs(atom.position().x()),
                                Math.abs(atom.position().y())))
                        .max()
                        .orElse(0);
        view = new Viewport(0, 0, reach, reach);
        boolean crowded = layer.size() > MOST_ATOMS;
        atoms = crowded ? thinned(layer, 2 * reach / GRID) : layer;
        radius = crowded ? 1.2 * reach / GRID : 0.47 * typicalGap(layer, spacing);
        double[] moves = atoms.stream().mapToDouble(Atom::moved).sorted().toArray();
        largest = Math.max(1e-12, moves[moves.length - 1]);
        // A point defect's field decays as a power, so a linear scale would show its core alone.
        logarithmic = moves[moves.length / 2] < 0.2 * largest;
        smallest = logarithmic ? Math.max(moves[moves.length / 20], largest / WIDEST_RANGE) : 0;
    }

    private static List<Atom> thinned(List<Atom> layer, double cell) {
        Map<Vec3, Atom> furthest = new LinkedHashMap<>();
        for (Atom atom : layer) {
            Vec3 centre = new Vec3(
                    cell * (double) Math.round(atom.position().x() / cell),
                    cell * (double) Math.round(atom.position().y() / cell),
                    0);
            furthest.merge(
                    centre,
                    new Atom(centre, atom.displacement(), atom.free(), false),
                    (a, b) -> a.moved() >= b.moved() ? a : b);
        }
        return List.copyOf(furthest.values());
    }

    /** The median distance to the nearest atom, as seen along z. */
    static double typicalGap(List<Atom> atoms, double spacing) {
        double[] gaps = new double[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            Vec3 here = atoms.get(sample * atoms.size() / SAMPLES).start();
            gaps[sample] = 2 * spacing;
            for (Atom other : atoms) {
                double dx = other.start().x() - here.x();
                double dy = other.start().y() - here.y();
                double gap = Math.sqrt(dx * dx + dy * dy);
                gaps[sample] = gap > 0.1 * spacing ? Math.min(gaps[sample], gap) : gaps[sample];
            }
        }
        Arrays.sort(gaps);
        return gaps[SAMPLES / 2];
    }

    Svg draw(Units units) {
        Svg svg = view.canvas(units);
        double size = radius * view.scale();
        for (Atom atom : atoms) {
            String outline = atom.foreign() ? Svg.stroke("#e4342b", 2.5) : size > 4 ? Svg.stroke("#5b6478", 0.4) : "";
            svg.circle(
                    view.across(atom.position()),
                    view.down(atom.position()),
                    atom.free() ? size : 0.55 * size,
                    Svg.fill(colour(level(atom.moved()))) + outline);
        }
        int left = 250;
        int steps = 48;
        int stepWidth = 5;
        for (int step = 0; step < steps; step++) {
            svg.rectangle(
                    left + step * stepWidth,
                    view.height() + 22,
                    stepWidth + 0.5,
                    11,
                    Svg.fill(colour((step + 0.5) / steps)));
        }
        svg.text(
                left + steps * stepWidth / 2.0,
                view.height() + 15,
                "middle",
                units.label("Displacement", "Å") + (logarithmic ? ", log scale" : ""));
        double[] marks = {smallest, logarithmic ? Math.sqrt(smallest * largest) : largest / 2, largest};
        for (int mark = 0; mark < marks.length; mark++) {
            svg.text(left + mark * steps * stepWidth / 2.0, view.height() + 48, "middle", Text.rounded(marks[mark], 2));
        }
        return svg;
    }

    private double level(double moved) {
        return logarithmic
                ? Math.log(Math.max(moved, smallest) / smallest) / Math.log(largest / smallest)
                : moved / largest;
    }

    private static String colour(double level) {
        double at = Math.max(0, Math.min(0.9999, level)) * (RAMP.length - 1);
        int stop = (int) at;
        int rgb = 1;
        for (int channel = 0; channel < 3; channel++) {
            rgb = (rgb << 8)
                    | (int) (RAMP[stop][channel] + (at - stop) * (RAMP[stop + 1][channel] - RAMP[stop][channel]));
        }
        return "#" + Integer.toHexString(rgb).substring(1);
    }
}
