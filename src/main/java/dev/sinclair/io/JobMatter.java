package dev.sinclair.io;

import dev.sinclair.api.Crystal;
import dev.sinclair.api.Defect;
import dev.sinclair.api.Location;
import dev.sinclair.api.PotentialSpec;
import dev.sinclair.api.Vec3;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the keys that say what is simulated: the crystal, the potential and the defects. */
final class JobMatter {
    private static final JobVariants STYLES = JobVariants.of(
            "style",
            "morse depth alpha r0 cutoff linearized",
            "lj epsilon sigma cutoff linearized",
            "springs stiffness linearized",
            "eam file linearized",
            "zhou linearized",
            "sw file linearized",
            "lammps commands elements linearized");
    private static final JobVariants DEFECTS = JobVariants.of(
            "type",
            "vacancy at sites",
            "solute at sites element",
            "interstitial at sites element",
            "void at sites radius",
            "dislocation at sites burgers",
            "structure file");

    private final FileAccess files;
    private final Consumer<String> notes;

    JobMatter(FileAccess files, Consumer<String> notes) {
        this.files = files;
        this.notes = notes;
    }

    PotentialSpec potential(JobKey section) {
        switch (STYLES.select(section, Optional.empty(), notes)) {
            case "morse" -> {
                double[] p = numbers(section, "depth", "alpha", "r0", "cutoff");
                return section.locate(() -> new PotentialSpec.Morse(p[0], p[1], p[2], p[3]));
            }
            case "lj" -> {
                double[] p = numbers(section, "epsilon", "sigma", "cutoff");
                return section.locate(() -> new PotentialSpec.LennardJones(p[0], p[1], p[2]));
            }
            case "springs" -> {
                List<Double> stiffness = each(section.get("stiffness"), JobKey::number);
                return section.locate(() -> new PotentialSpec.Springs(stiffness));
            }
            case "eam" -> {
                return new PotentialSpec.Eam(file(section, "potential.file"));
            }
            case "sw" -> {
                return new PotentialSpec.StillingerWeber(file(section, "potential.file"));
            }
            case "lammps" -> {
                List<String> commands = each(section.get("commands"), JobKey::text);
                List<String> elements = each(section.get("elements"), JobKey::element);
                return section.locate(() -> new PotentialSpec.Lammps(commands, elements, files.commandDirectory()));
            }
            default -> {
                return new PotentialSpec.Zhou();
            }
        }
    }

    Crystal crystal(JobKey section, PotentialSpec potential) {
        section.allow("lattice", "element", "constant", "orient", "vectors", "basis");
        Crystal.Type lattice = section.get("lattice").choice(Crystal.Type.values());
        OptionalDouble constant = section.get("constant").numberOr("auto");
        List<Vec3> orient = each(section.get("orient"), axis -> axis.vector(3, 3));
        int dimension =
                Math.max(1, Math.min(3, section.get("vectors").oneOrMore().size()));
        List<Vec3> vectors = each(section.get("vectors"), vector -> vector.vector(dimension, dimension));
        String host = host(section, potential);
        List<Crystal.BasisSite> basis =
                lattice == Crystal.Type.CUSTOM && !section.get("basis").given()
                        ? section.locate(() -> List.of(new Crystal.BasisSite(Vec3.ZERO, host)))
                        : each(section.get("basis"), site -> basisSite(site, vectors, dimension, host));
        return section.locate(() -> new Crystal(lattice, host, constant, orient, vectors, basis));
    }

    private static String host(JobKey crystal, PotentialSpec potential) {
        JobKey element = crystal.get("element");
        List<JobKey> basis = crystal.get("basis").oneOrMore();
        if (!element.given()
                && !basis.isEmpty()
                && basis.get(0).isObject()
                && basis.get(0).get("element").given()) {
            return basis.get(0).get("element").element();
        }
        boolean anyElement = potential instanceof PotentialSpec.Morse
                || potential instanceof PotentialSpec.LennardJones
                || potential instanceof PotentialSpec.Springs;
        return anyElement && !element.given() ? "X" : element.element();
    }

    private static Crystal.BasisSite basisSite(JobKey site, List<Vec3> vectors, int dimension, String host) {
        if (!site.isObject()) {
            Vec3 at = site.vector(dimension, dimension);
            return site.locate(() -> new Crystal.BasisSite(at, host));
        }
        site.allow("at", "fractional", "element");
        requireOnlyOne(site, "at", "fractional");
        Vec3 at = site.get("fractional").given()
                ? cartesian(site.get("fractional").vector(dimension, dimension), vectors)
                : site.get("at").vector(dimension, dimension);
        String element = site.get("element").optional(JobKey::element).orElse(host);
        return site.locate(() -> new Crystal.BasisSite(at, element));
    }

    private static Vec3 cartesian(Vec3 fractional, List<Vec3> vectors) {
        double[] position = new double[3];
        for (int axis = 0; axis < Math.min(3, vectors.size()); axis++) {
            for (int c = 0; c < 3; c++) {
                position[c] += fractional.toArray()[axis] * vectors.get(axis).toArray()[c];
            }
        }
        return Vec3.of(position);
    }

    /** The defects of one entry: one for each of its points. */
    List<Defect> defects(JobKey entry, int dimension) {
        String type = DEFECTS.select(entry, Optional.empty(), notes);
        if (type.equals("structure")) {
            return List.of(new Defect.Structure(file(entry, "defects.file")));
        }
        Function<Location, Defect> defect = switch (type) {
            case "solute" -> {
                String element = entry.get("element").element();
                yield at -> new Defect.Solute(at, element);
            }
            case "interstitial" -> {
                Optional<String> element = entry.get("element").optional(JobKey::element);
                yield at -> new Defect.Interstitial(at, element);
            }
            case "void" -> {
                double radius = entry.get("radius").number();
                yield at -> new Defect.Cavity(at, radius);
            }
            case "dislocation" -> {
                Vec3 burgers = entry.get("burgers").vector(dimension, 3);
                yield at -> new Defect.Dislocation(at, burgers);
            }
            default -> Defect.Vacancy::new;
        };
        boolean isLine = type.equals("dislocation");
        boolean atOrigin = (isLine || type.equals("void"))
                && !entry.get("at").given()
                && !entry.get("sites").given();
        List<Location> places = atOrigin
                ? List.of(new Location.Point(Vec3.ZERO))
                : locations(entry, isLine ? Math.min(2, dimension) : dimension, dimension);
        return entry.locate(() -> places.stream().map(defect).toList());
    }

    /** The points of an entry's {@code at} or {@code sites}. A position has at least {@code least} components. */
    static List<Location> locations(JobKey entry, int least, int dimension) {
        requireOnlyOne(entry, "at", "sites");
        if (entry.get("sites").given()) {
            return entry.get("sites").points().stream()
                    .map(point -> site(point, dimension))
                    .toList();
        }
        if (!entry.get("at").given()) {
            throw entry.get("at").error("missing. Give a position, such as at = [0, 0, 0], or sites.");
        }
        return entry.get("at").points().stream()
                .<Location>map(point -> new Location.Point(point.vector(least, dimension)))
                .toList();
    }

    private static Location site(JobKey point, int dimension) {
        int[] given = point.oneOrMore().stream().mapToInt(JobKey::integer).toArray();
        if (given.length < 1 || given.length > 4) {
            throw point.error("give 1 to 3 cell coordinates, and for a lattice with a basis its index as a fourth.");
        }
        point.requireFlat(Arrays.stream(given).asDoubleStream().toArray(), dimension);
        int[] n = Arrays.copyOf(given, 4);
        return new Location.Site(n[0], n[1], n[2], n[3]);
    }

    private static void requireOnlyOne(JobKey entry, String first, String second) {
        if (entry.get(first).given() && entry.get(second).given()) {
            throw entry.get(second).error("give " + first + " or " + second + ", not both.");
        }
    }

    private Path file(JobKey section, String key) {
        String name = section.get("file").text();
        if (name.isBlank()) {
            throw section.get("file").error("the name is empty.");
        }
        return section.get("file").locate(() -> files.resolve(key, name));
    }

    private static double[] numbers(JobKey section, String... keys) {
        return Arrays.stream(keys).mapToDouble(key -> section.get(key).number()).toArray();
    }

    private static <T> List<T> each(JobKey key, Function<JobKey, T> read) {
        return key.oneOrMore().stream().map(read).toList();
    }
}
