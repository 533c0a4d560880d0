package dev.sinclair.atomistic;

import dev.sinclair.api.BadInputException;
import dev.sinclair.api.UnstableCrystalException;
import dev.sinclair.crystal.Elasticity;
import dev.sinclair.crystal.Lattice;
import dev.sinclair.crystal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A homogeneous deformation of the perfect crystal, with its basis relaxed.
 *
 * @param gradient the deformation gradient F
 * @param shifts of each basis site, in Å
 */
public record Deformation(double[][] gradient, double[][] shifts, double energyPerAtom) {
    /** The harmonic model is that of the unstrained crystal, and means nothing beyond this. */
    private static final double LARGEST_STRAIN = 0.15;

    public static Deformation none(PerfectCrystal crystal) {
        return new Deformation(
                Vectors.identity(), new double[crystal.lattice().basisSize()][3], crystal.cohesiveEnergy());
    }

    public static Deformation ofStrain(PerfectCrystal crystal, double[][] strain) {
        double[] voigt = Elasticity.voigtStrain(strain, crystal.frame().dimension());
        if (Arrays.stream(strain).flatMapToDouble(Arrays::stream).anyMatch(value -> Math.abs(value) > LARGEST_STRAIN)) {
            throw new BadInputException("load.strain: a component is beyond " + LARGEST_STRAIN
                    + ", where a crystal is far from harmonic. Give strains as fractions: 0.01 is 1%.");
        }
        CellEnergy cell = cell(crystal);
        return at(
                crystal,
                cell,
                cell.balance(Arrays.copyOf(voigt, cell.size()), voigt.length, q -> new double[0]),
                "load.strain");
    }

    /** The deformation under a Cauchy stress σ, in energy per volume: {@code ∂E/∂F = V σ F⁻ᵀ}, V the deformed volume. */
    public static Deformation ofStress(PerfectCrystal crystal, double[][] stress) {
        CellEnergy cell = cell(crystal);
        List<double[][]> modes = modes(crystal.lattice());
        double restVolume = Math.abs(Vectors.determinant(crystal.lattice().vectors()));
        UnaryOperator<double[]> load = q -> {
            double[][] gradient = cell.deformation(q);
            double[][] inverseTransposed = Vectors.reciprocal(gradient);
            double volume = restVolume * Vectors.determinant(gradient);
            double[] work = new double[modes.size()];
            for (int a = 0; a < work.length; a++) {
                for (int i = 0; i < 3; i++) {
                    work[a] += volume * Vectors.dot(stress[i], Vectors.apply(inverseTransposed, modes.get(a)[i]));
                }
            }
            return work;
        };
        Optional<double[]> state = cell.balance(new double[cell.size()], 0, load)
                .filter(q ->
                        Arrays.stream(q, 0, modes.size()).allMatch(value -> Math.abs(value) <= 2 * LARGEST_STRAIN));
        return at(crystal, cell, state, "load.stress");
    }

    private static CellEnergy cell(PerfectCrystal crystal) {
        return new CellEnergy(crystal.potential(), crystal.frame().primitive(), modes(crystal.lattice()), true, 0.4);
    }

    /** In a cylinder, shears turn the crystal so that z stays the axis and y the normal of the glide plane. */
    private static List<double[][]> modes(Lattice lattice) {
        if (lattice.periods() == 0) {
            return PerfectCrystal.symmetricStrains(lattice.dimension());
        }
        return Stream.of(new int[][] {{0, 0}, {1, 1}, {2, 2}, {2, 1}, {2, 0}, {0, 1}})
                .map(pair -> {
                    double[][] gradient = new double[3][3];
                    gradient[pair[0]][pair[1]] = 1;
                    return gradient;
                })
                .toList();
    }

    private static Deformation at(PerfectCrystal crystal, CellEnergy cell, Optional<double[]> state, String key) {
        double[] q = state.filter(found -> DecompositionFactory_DDRM.chol(true).decompose(cell.hessian(found)))
                .orElseThrow(
                        () -> new UnstableCrystalException(
                                key + ": the perfect crystal is unstable under this load,"
                                        + " which is beyond its ideal strength. Lower it; stresses are in GPa, strains are fractions."));
        return new Deformation(
                cell.deformation(q),
                cell.shifts(q),
                cell.energy(q) / crystal.lattice().basisSize());
    }

    /** Where an atom at {@code position} goes; {@code basis} is -1 for one off the lattice. */
    public double[] apply(double[] position, int basis) {
        double[] moved = Vectors.apply(gradient, position);
        return basis < 0 ? moved : Vectors.plus(moved, 1, shifts[basis]);
    }

    /** A bound on the share by which any distance changes. */
    public double magnitude() {
        double[][] identity = Vectors.identity();
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(row -> Math.pow(Vectors.norm(Vectors.minus(gradient[row], identity[row])), 2))
                .sum());
    }
}
