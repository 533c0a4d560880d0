package dev.sinclair.bench;

import dev.sinclair.Sinclair;
import dev.sinclair.api.Job;
import dev.sinclair.api.Region;
import dev.sinclair.api.RunOptions;
import dev.sinclair.api.Solver;
import dev.sinclair.atomistic.PerfectCrystal;
import dev.sinclair.atomistic.Predictor;
import dev.sinclair.crystal.Cluster;
import dev.sinclair.crystal.Domain;
import dev.sinclair.crystal.Fields;
import dev.sinclair.crystal.PointDefects;
import dev.sinclair.crystal.Specimen;
import dev.sinclair.engine.Engine;
import dev.sinclair.engine.Inputs;
import dev.sinclair.harmonic.GreenTables;
import dev.sinclair.harmonic.InfiniteMedium;
import dev.sinclair.harmonic.Response;
import dev.sinclair.harmonic.StencilModels;
import dev.sinclair.io.InputReader;
import dev.sinclair.kernel.Compute;
import dev.sinclair.potential.Atoms;
import dev.sinclair.potential.ForceField;
import dev.sinclair.potential.LoadedPotential;
import dev.sinclair.potential.Potential;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** The figures of a void in 100,000 free atoms of copper, in a warm engine. */
final class LargeSolveProbe {
    private static final int ATOMS = 100_000;

    private LargeSolveProbe() {}

    /** Times the force evaluations of the region, with the neighbour lists that they build. */
    private record Timed(Potential potential, AtomicLong nanoseconds, AtomicLong sites) implements Potential {
        @Override
        public double cutoff() {
            return potential.cutoff();
        }

        @Override
        public double range() {
            return potential.range();
        }

        @Override
        public ForceField bind(Atoms atoms, Compute compute) {
            return potential.bind(atoms, compute);
        }

        @Override
        public ForceField bindRegion(Atoms atoms, int free, Compute compute) {
            ForceField field = potential.bindRegion(atoms, free, compute);
            return new ForceField() {
                @Override
                public double evaluate(double[] positions, double[] gradient) {
                    long start = System.nanoTime();
                    double energy = field.evaluate(positions, gradient);
                    nanoseconds.addAndGet(System.nanoTime() - start);
                    sites.addAndGet(atoms.energySites());
                    return energy;
                }

                @Override
                public double[] siteEnergies(double[] positions) {
                    return field.siteEnergies(positions);
                }

                @Override
                public Hessian hessian(double[] positions) {
                    return field.hessian(positions);
                }
            };
        }
    }

    static void run() {
        Job job = Jobs.copperVoid(ATOMS, "quasi-newton");
        Job serial = job.toBuilder().threads(1).build();
        try (Sinclair sinclair = Sinclair.create()) {
            Job parallel = job.toBuilder().threads(2).build();
            double energy = sinclair.solve(parallel).formationEnergy().orElseThrow();
            SpeedProbe.print("two-threads", SpeedProbe.seconds(sinclair, parallel, 1));
            SpeedProbe.print("one-thread", SpeedProbe.seconds(sinclair, serial, 1));
            SpeedProbe.print(
                    "difference",
                    Math.abs(sinclair.solve(parallel).formationEnergy().orElseThrow() - energy));
        }
        Inputs plain = InputReader.read(
                Jobs.copperVoid(ATOMS, "dynamic").toBuilder().threads(1).build(), Optional.empty());
        Timed timed = new Timed(plain.potential().potential(), new AtomicLong(), new AtomicLong());
        Inputs inputs = new Inputs(
                plain.job(),
                plain.elements(),
                new LoadedPotential(timed, Optional.empty(), false, List.of()),
                List.of(),
                Optional.empty());
        try (Engine engine = new Engine(new SimpleMeterRegistry(), Optional.empty(), Long.MAX_VALUE)) {
            Jobs.converged(engine.start(cancelled -> inputs, RunOptions.DEFAULT).join());
        }
        SpeedProbe.print("seconds-per-atom", 1e-9 * timed.nanoseconds.get() / timed.sites.get());
        singleSteps(plain);
    }

    /** One application of G from the region to the whole cluster, and one force evaluation on one and two threads. */
    private static void singleSteps(Inputs inputs) {
        PerfectCrystal crystal = PerfectCrystal.of(
                inputs.job(), inputs.elements(), inputs.potential().potential());
        Domain region = new Domain(
                Region.Shape.SPHERE,
                inputs.job().region().radius().orElseThrow() * crystal.frame().constant());
        Cluster cluster =
                Cluster.around(crystal.lattice(), region, crystal.potential().cutoff(), true);
        Specimen specimen = new Specimen(cluster, PointDefects.NONE, 0);
        Compute compute = Compute.choose(Solver.Kernels.VECTOR, ATOMS, 1, () -> false);
        Response green = new InfiniteMedium(
                        new GreenTables(Optional.empty(), 0),
                        StencilModels.exact(crystal.potential(), crystal.lattice()),
                        0,
                        compute)
                .response(cluster.sites().range(0, cluster.free()), cluster.sites());
        double[] forces = new double[3 * cluster.free()];
        forces[3 * (cluster.free() / 2)] = 1;
        double[] positions = Fields.plus(specimen.reference(), 1, green.apply(forces));
        double[] gradient = new double[positions.length];
        ForceField field = Predictor.atRest(crystal).bind(specimen, compute);
        ForceField shared = Predictor.atRest(crystal).bind(specimen, new Compute(compute.vector(), 2, () -> false));
        SpeedProbe.print("step", seconds(() -> green.apply(forces)));
        SpeedProbe.print("evaluation", seconds(() -> field.evaluate(positions, gradient)));
        SpeedProbe.print("shared-evaluation", seconds(() -> shared.evaluate(positions, gradient)));
    }

    private static double seconds(Runnable work) {
        return Jobs.median(IntStream.range(0, 21).mapToDouble(repeat -> {
            long start = System.nanoTime();
            work.run();
            return 1e-9 * (System.nanoTime() - start);
        }));
    }
}
