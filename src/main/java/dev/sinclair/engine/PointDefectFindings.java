package dev.sinclair.engine;

import dev.sinclair.api.Solver;
import dev.sinclair.api.Tensor;
import dev.sinclair.atomistic.EnergyBalance;
import dev.sinclair.crystal.Cluster;
import dev.sinclair.crystal.Elasticity;
import dev.sinclair.harmonic.Surroundings;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** The formation energy, its error, and the dipole tensor of a converged state with no dislocation. */
final class PointDefectFindings {
    private PointDefectFindings() {}

    static Findings of(Session session, Solved solved) {
        Stage stage = solved.stage();
        JobModel model = stage.model();
        EnergyBalance balance = session.atomistic(problem -> new EnergyBalance(
                stage.specimen(),
                stage.predictor(),
                solved.gauged(),
                solved.evaluation(),
                stage.geometry().compute()));
        double truncation = session.atomistic(
                problem -> balance.errorEstimate(model.exactStencil().onSiteStiffness()));
        if (!Findings.hasEnergy(model.job())) {
            return new Findings(
                    OptionalDouble.empty(),
                    OptionalDouble.of(truncation),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    Optional.empty());
        }
        double error = truncation + modelError(stage, balance) + boundaryError(session, solved, balance);
        if (model.frame().lattice().periods() > 0) {
            // A row of defects along a cylinder has no moment along it: its Kanzaki forces repeat without end.
            return new Findings(
                    OptionalDouble.of(balance.formationEnergy()),
                    OptionalDouble.of(error),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    Optional.empty());
        }
        double[] dipole = session.atomistic(problem -> balance.dipoleTensor());
        int dimension = model.frame().dimension();
        double[][] matrix = new double[3][3];
        for (int a = 0; a < dipole.length; a++) {
            matrix[Elasticity.pairs(dimension)[a][0]][Elasticity.pairs(dimension)[a][1]] = dipole[a];
        }
        double volume = Arrays.stream(model.crystal().elasticity().strainUnder(dipole), 0, dimension)
                .sum();
        return new Findings(
                OptionalDouble.of(balance.formationEnergy()),
                OptionalDouble.of(error),
                Optional.of(
                        new Tensor(matrix[0][0], matrix[1][1], matrix[2][2], matrix[1][2], matrix[0][2], matrix[0][1])),
                OptionalDouble.of(volume),
                Optional.empty());
    }

    /** The local model misses second gradients, whose share of the outside's energy is at most (spacing / radius)². */
    private static double modelError(Stage stage, EnergyBalance balance) {
        if (stage.model().job().solver().harmonic() == Solver.Harmonic.EXACT) {
            return 0;
        }
        double share =
                stage.model().spacing() / stage.specimen().cluster().region().radius();
        return Math.abs(balance.outsideEnergy()) * share * share;
    }

    /** What the energy would fall by in the infinite crystal, if the job's is bounded. */
    private static double boundaryError(Session session, Solved solved, EnergyBalance balance) {
        Cluster cluster = solved.stage().specimen().cluster();
        if (solved.stage().model().isFixed()) {
            double[] reaction = Arrays.copyOfRange(balance.reaction(), 3 * cluster.free(), 3 * cluster.size());
            return session.harmonic(problem -> problem.surroundings()
                    .relaxationEnergy(
                            new Surroundings.Forces(cluster.sites().range(cluster.free(), cluster.size()), reaction)));
        }
        return solved.stage().model().body().isEmpty()
                ? 0
                : session.harmonic(
                        problem -> problem.surroundings().confinementEnergy(problem.sources(solved.displacement())));
    }
}
