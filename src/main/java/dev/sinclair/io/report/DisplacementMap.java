package dev.sinclair.io.report;

import dev.sinclair.api.DislocationCore;
import dev.sinclair.api.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Vitek's differential-displacement map. Between each pair of neighbours in the perfect crystal, an arrow shows their
 * relative displacement along the Burgers vector b, modulo b, so the cut does not show and the core does.
 */
final class DisplacementMap {
    /** Two neighbouring sites, and the displacement of the second minus that of the first, within ±b/2. */
    record Arrow(Vec3 from, Vec3 to, double shift) {}

    private static final int MOST_ATOMS = 2500;
    private static final double NEIGHBOUR_REACH = 1.1;
    private static final double WEAKEST_SHOWN = 0.05;

    private final DislocationCore core;
    private final Viewport view;
    private final List<Atom> atoms;
    private final double period;
    private final double spacing;

    /** @param period the length along z of the layer; zero in 2D */
    DisplacementMap(List<Atom> layer, DislocationCore core, double period, double spacing) {
        this.core = core;
        this.period = period;
        this.spacing = spacing;
        view = new Viewport(
                core.position().x(),
                core.position().y(),
                5.5 * spacing + core.partialSeparation().orElse(0) / 2,
                4.5 * spacing);
        atoms = layer.stream()
                .filter(atom -> view.holds(atom.start()))
                .limit(MOST_ATOMS)
                .toList();
    }

    List<Arrow> arrows() {
        Vec3[] sites = atoms.stream().map(Atom::start).toArray(Vec3[]::new);
        // A median, since an interstitial is closer to its neighbours than any site is.
        double[] nearest = new double[sites.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < sites.length; i++) {
            for (int j = 0; j < sites.length; j++) {
                nearest[i] = i == j ? nearest[i] : Math.min(nearest[i], distance(sites[i], sites[j]));
            }
        }
        Arrays.sort(nearest);
        List<Arrow> arrows = new ArrayList<>();
        for (int i = 0; i < sites.length; i++) {
            for (int j = 0; j < i; j++) {
                if (distance(sites[i], sites[j]) <= NEIGHBOUR_REACH * nearest[sites.length / 2]
                        && unobstructed(sites, sites[i], sites[j])) {
                    double shift = alongBurgers(atoms.get(j)) - alongBurgers(atoms.get(i));
                    arrows.add(new Arrow(sites[i], sites[j], Math.IEEEremainder(shift, Atom.length(core.burgers()))));
                }
            }
        }
        return arrows;
    }

    /** Whether, seen along z, no site lies in or on the circle on this bond. Arrows on other bonds would cross. */
    private boolean unobstructed(Vec3[] sites, Vec3 a, Vec3 b) {
        double slack = 1e-6 * spacing * spacing;
        Predicate<Vec3> atAnEnd = site ->
                Math.min(Math.hypot(a.x() - site.x(), a.y() - site.y()), Math.hypot(b.x() - site.x(), b.y() - site.y()))
                        < 0.01 * spacing;
        return Arrays.stream(sites)
                .filter(site ->
                        (a.x() - site.x()) * (b.x() - site.x()) + (a.y() - site.y()) * (b.y() - site.y()) < slack)
                .allMatch(atAnEnd);
    }

    private double distance(Vec3 a, Vec3 b) {
        double dz = a.z() - b.z();
        return Atom.length(
                new Vec3(a.x() - b.x(), a.y() - b.y(), period > 0 ? dz - period * Math.rint(dz / period) : dz));
    }

    private double alongBurgers(Atom atom) {
        Vec3 u = atom.displacement();
        Vec3 b = core.burgers();
        return (u.x() * b.x() + u.y() * b.y() + u.z() * b.z()) / Atom.length(b);
    }

    Svg draw(Units units) {
        Svg svg = view.canvas(units);
        List<Arrow> arrows = arrows();
        double longest = arrows.stream()
                .mapToDouble(arrow -> Math.abs(arrow.shift()))
                .max()
                .orElse(0);
        double size = Math.max(1.2, 0.1 * spacing * view.scale());
        for (Atom atom : atoms) {
            svg.circle(
                    view.across(atom.start()),
                    view.down(atom.start()),
                    size,
                    Svg.fill(atom.foreign() ? "#e4342b" : atom.free() ? "#9aa3b5" : "#dde1e8"));
        }
        for (Arrow arrow : arrows) {
            if (Math.abs(arrow.shift()) > WEAKEST_SHOWN * longest) {
                draw(svg, arrow, arrow.shift() / longest);
            }
        }
        double x = view.across(core.position());
        double y = view.down(core.position());
        svg.line(Svg.stroke("#d55e00", 2), x - 5, y, x + 5, y);
        svg.line(Svg.stroke("#d55e00", 2), x, y - 5, x, y + 5);
        svg.text(
                view.width() - 12,
                view.height() + 40,
                "end",
                "Longest arrow: " + Text.fixed(longest / Atom.length(core.burgers()), 2) + " b");
        return svg;
    }

    private void draw(Svg svg, Arrow arrow, double strength) {
        double x = (view.across(arrow.from()) + view.across(arrow.to())) / 2;
        double y = (view.down(arrow.from()) + view.down(arrow.to())) / 2;
        double dx = 0.8 * strength * (view.across(arrow.to()) - x);
        double dy = 0.8 * strength * (view.down(arrow.to()) - y);
        double head = Math.min(0.9, 0.13 * spacing * view.scale() / Math.hypot(dx, dy));
        double backX = x + (1 - head) * dx;
        double backY = y + (1 - head) * dy;
        double side = 0.45 * head;
        svg.line(
                Svg.stroke("#12365f", 0.7 + 0.7 * Math.abs(strength)) + " stroke-linejoin=\"round\"",
                x - dx,
                y - dy,
                x + dx,
                y + dy,
                backX - side * dy,
                backY + side * dx,
                x + dx,
                y + dy,
                backX + side * dy,
                backY - side * dx);
    }
}
