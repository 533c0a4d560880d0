package dev.sinclair.io.report;

import dev.sinclair.api.Configuration;
import dev.sinclair.api.Defect;
import dev.sinclair.api.Job;
import dev.sinclair.api.Location;
import dev.sinclair.api.Result;
import dev.sinclair.api.Vec3;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One atom of a picture. */
record Atom(Vec3 position, Vec3 displacement, boolean free, boolean foreign) {
    /**
     * The free and pad atoms that are seen along z without hiding each other: one period of a cylinder, or a layer
     * about one atom thick through the first defect.
     */
    static List<Atom> layer(Result result) {
        Configuration all = result.configuration();
        Job job = result.job();
        double spacing = spacing(result);
        double centre = job.defects().stream().flatMap(Atom::height).findFirst().orElse(0.0)
                * result.material().latticeConstant();
        double floor = centre - 0.301 * spacing;
        double thickness = all.period().orElse(1.25 * spacing) / job.region().periods();
        double period = all.period().orElse(0);
        Set<String> hosts = new HashSet<>(Set.of(job.crystal().element()));
        job.crystal().basis().forEach(site -> hosts.add(site.element()));
        List<Atom> atoms = new ArrayList<>();
        for (int atom = 0; atom < all.size() && all.zone(atom) != Configuration.Zone.BEYOND; atom++) {
            Vec3 position = all.position(atom);
            Vec3 moved = all.displacement(atom);
            double above = position.z() - moved.z() - floor;
            above -= period > 0 ? period * Math.floor(above / period) : 0;
            if (above >= 0 && above < thickness && length(position) < 1e12) {
                atoms.add(new Atom(
                        position,
                        moved,
                        all.zone(atom) == Configuration.Zone.FREE,
                        !hosts.contains(all.element(atom))));
            }
        }
        return atoms;
    }

    /** The edge of a cube, or square, of one atom's volume. */
    static double spacing(Result result) {
        return Math.pow(
                result.material().atomicVolume(), 1.0 / result.job().crystal().dimension());
    }

    private static Stream<Double> height(Defect defect) {
        Location at = null;
        if (defect instanceof Defect.Vacancy vacancy) {
            at = vacancy.at();
        } else if (defect instanceof Defect.Solute solute) {
            at = solute.at();
        } else if (defect instanceof Defect.Interstitial interstitial) {
            at = interstitial.at();
        } else if (defect instanceof Defect.Cavity cavity) {
            at = cavity.at();
        }
        return at instanceof Location.Point point ? Stream.of(point.at().z()) : Stream.empty();
    }

    static double length(Vec3 v) {
        return Math.sqrt(v.x() * v.x() + v.y() * v.y() + v.z() * v.z());
    }

    double moved() {
        return length(displacement);
    }

    Vec3 start() {
        return new Vec3(
                position.x() - displacement.x(), position.y() - displacement.y(), position.z() - displacement.z());
    }
}
