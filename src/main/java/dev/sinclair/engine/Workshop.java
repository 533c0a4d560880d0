package dev.sinclair.engine;

import dev.sinclair.atomistic.Predictor;
import dev.sinclair.crystal.Cluster;
import dev.sinclair.crystal.Fields;
import dev.sinclair.crystal.PointDefects;
import dev.sinclair.crystal.SiteIndex;
import dev.sinclair.crystal.Specimen;
import dev.sinclair.crystal.Vectors;
import dev.sinclair.harmonic.GreenTables;
import dev.sinclair.kernel.Lazy;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** What every study of one job uses: its model, its actors and its limits. */
final class Workshop {
    private final JobModel model;
    private final Session session;
    private final GreenTables tables;
    private final long memoryLimit;
    private final Lazy<PointDefects> defects;

    Workshop(JobModel model, Session session, GreenTables tables, long memoryLimit) {
        this.model = model;
        this.session = session;
        this.tables = tables;
        this.memoryLimit = memoryLimit;
        defects = new Lazy<>(
                () -> PointDefects.apply(model.frame(), model.inputs().elements(), model.entries()));
    }

    JobModel model() {
        return model;
    }

    Session session() {
        return session;
    }

    /** To be called after {@link #geometry} has checked their size. */
    PointDefects defects() {
        return defects.get();
    }

    boolean fits(double radius) {
        return MemoryEstimate.bytes(model, radius) <= memoryLimit;
    }

    /** Checks and builds the region. {@code strain} bounds the share by which the load changes distances. */
    Geometry geometry(double radius, double strain) {
        return asSetup(() -> {
            JobChecks.checkRadius(model, radius);
            MemoryEstimate.require(model, radius, memoryLimit);
            JobChecks.checkEdge(model, defects(), radius);
            Geometry geometry = new Geometry(model, radius, strain, tables, session::hasEnded);
            session.log()
                    .stage(String.format(
                            Locale.ROOT,
                            "Region of radius %s: %,d sites, and %,d in the pad",
                            Vectors.show(radius),
                            geometry.cluster().free(),
                            geometry.cluster().size() - geometry.cluster().free()));
            return geometry;
        });
    }

    Stage stage(Geometry geometry, PointDefects present, Predictor predictor) {
        return asSetup(() -> Stage.of(geometry, present, predictor));
    }

    private <T> T asSetup(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        session.log().spent(SolverMetrics.Share.SETUP, start);
        return result;
    }

    /** The guess that the last solution gives for a stage, while the actors still hold that solution's. */
    double[] carry(Solved last, Stage next) {
        Cluster cluster = next.specimen().cluster();
        double[] onSites = last.stage().geometry() == next.geometry()
                ? last.stage().specimen().toSites(last.displacement())
                : session.harmonic(problem -> problem.extend(last.displacement(), cluster.sites()));
        return next.specimen().toSlots(onSites, last.stage().specimen(), last.displacement());
    }

    /** A guess with the atoms of the job's structure files where those put them. Added atoms stay where they were put. */
    Optional<double[]> withStructures(Stage stage, Optional<double[]> guess) {
        if (model.starts().isEmpty()) {
            return guess;
        }
        Specimen specimen = stage.specimen();
        double[] onSites = specimen.toSites(guess.orElse(new double[0]));
        double[] predicted = specimen.toSites(Fields.plus(stage.predicted(), -1, specimen.reference()));
        SiteIndex index =
                new SiteIndex(specimen.cluster().lattice(), specimen.cluster().sites());
        for (JobModel.Start start : model.starts()) {
            for (int atom = 0; atom < start.sites().size(); atom++) {
                int site = index.find(start.sites(), atom);
                if (site >= 0) {
                    double[] base = start.includesPredictor()
                            ? Vectors.times(-1, Fields.at(predicted, site))
                            : Fields.at(onSites, site);
                    Fields.set(onSites, site, Vectors.plus(base, 1, Fields.at(start.displacements(), atom)));
                }
            }
        }
        double[] placed = specimen.toSlots(onSites);
        Arrays.fill(placed, 3 * specimen.firstAdded(), 3 * specimen.free(), 0);
        return Optional.of(placed);
    }
}
