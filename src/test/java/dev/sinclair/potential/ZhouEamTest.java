package dev.sinclair.potential;

import dev.sinclair.api.BadInputException;
import dev.sinclair.api.Crystal;
import dev.sinclair.api.PotentialSpec;
import dev.sinclair.atomistic.Neighbourhood;
import dev.sinclair.crystal.Lattice;
import dev.sinclair.crystal.Lattices;
import dev.sinclair.crystal.Sites;
import dev.sinclair.io.PotentialLoader;
import dev.sinclair.kernel.Compute;
import dev.sinclair.testing.Lammps;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class ZhouEamTest {
    @TempDir
    Path folder;

    private static Lattice unit(Crystal.Type type) {
        return Lattices.unit(Crystal.of(type, "X"), List.of("X"));
    }

    /** The energy per atom of a perfect crystal. */
    private static double energy(Potential potential, Crystal.Type type, double constant) {
        Lattice lattice = Lattices.scaled(unit(type), constant);
        Sites sites = Neighbourhood.sites(lattice, potential.cutoff());
        return Neighbourhood.bind(potential, lattice, sites, 1).siteEnergies(lattice.positions(sites))[0];
    }

    /** The lattice constant of least energy, by Newton's method. */
    private static double constant(Potential potential, Crystal.Type type, double guess) {
        double constant = guess;
        for (int pass = 0; pass < 4; pass++) {
            double above = energy(potential, type, constant + 1e-3);
            double below = energy(potential, type, constant - 1e-3);
            constant -= 0.5e-3 * (above - below) / (above + below - 2 * energy(potential, type, constant));
        }
        return constant;
    }

    /**
     * The authors fitted the measured lattice constants and cohesive energies. The hcp metals are taken at the ideal
     * c/a, so only their energies are compared.
     */
    @ParameterizedTest
    @CsvSource({"Cu,FCC,3.615,3.54", "Ag,FCC,4.09,2.85", "Au,FCC,4.08,3.93", "Ni,FCC,3.52,4.45", "Pd,FCC,3.89,3.91",
        "Pt,FCC,3.92,5.77", "Al,FCC,4.05,3.58", "Pb,FCC,4.95,2.04", "Fe,BCC,2.866,4.29", "Mo,BCC,3.15,6.81", "Ta,BCC,3.303,8.09",
        "W,BCC,3.165,8.76", "Mg,HCP,3.2,1.55", "Co,HCP,2.5,4.41", "Ti,HCP,2.93,4.87", "Zr,HCP,3.2,6.36"})
    void givesTheFittedCrystal(String element, Crystal.Type type, double constant, double cohesive) {
        Potential zhou = new EamPotential(ZhouEam.tables(List.of(element)));
        double found = constant(zhou, type, constant);
        assertThat(found).isCloseTo(constant, within(type == Crystal.Type.HCP ? 0.01 : 0.001));
        assertThat(-energy(zhou, type, found)).isCloseTo(cohesive, within(0.005));
    }

    /** The authors' own table. It keeps the tail of copper out to tantalum's cut-off, which is worth under 1e-4 eV. */
    @Test
    void followsTheAuthorsTableOfCopperAndTantalum() {
        List<String> elements = List.of("Cu", "Ta");
        Path file = Lammps.potential("CuTa.eam.alloy");
        Lattice lattice = Lattices.scaled(unit(Crystal.Type.FCC), 3.9);
        double[] positions = lattice.positions(Neighbourhood.sites(lattice, 7.0));
        SplittableRandom random = new SplittableRandom(3);
        Arrays.setAll(positions, at -> positions[at] + random.nextDouble(-0.15, 0.15));
        int[] species = random.ints(positions.length / 3, 0, 2).toArray();
        Lammps.Evaluation expected = Lammps.evaluate(folder, "pair_style eam/alloy\npair_coeff * * \"" + file + "\" Cu Ta", species, positions, 0);
        double[] gradient = new double[positions.length];
        double energy = new EamPotential(ZhouEam.tables(elements))
                .bind(new Atoms(species, positions, species.length, 0, Optional.empty()), Compute.SERIAL)
                .evaluate(positions, gradient);
        System.out.println("CuTa " + (energy - expected.energy()) / species.length + " " + IntStream.range(0, gradient.length).mapToDouble(k -> Math.abs(gradient[k] + expected.forces()[k])).max());
        assertThat(energy / species.length).isCloseTo(expected.energy() / species.length, within(1e-4));
        assertThat(Arrays.stream(gradient).map(value -> -value).toArray()).containsExactly(expected.forces(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"W,BCC,3.165", "Al,FCC,4.05", "Cu,FCC,3.615"})
    void probe(String element, Crystal.Type type, double guess) {
        for (Potential p : List.of(new EamPotential(ZhouEam.tables(List.of(element))), PotentialLoader.load(new PotentialSpec.Eam(Lammps.potential(element + "_zhou.eam.alloy")), List.of(element), unit(type)).potential())) {
            double a = constant(p, type, guess);
            System.out.println(element + " " + a + " " + energy(p, type, a) + " " + energy(p, type, 0.95 * guess) + " " + energy(p, type, 1.08 * guess));
        }
    }

    @Test
    void theHostDoesNotDependOnTheOtherElementsOfAJob() {
        double alone = energy(new EamPotential(ZhouEam.tables(List.of("Co"))), Crystal.Type.HCP, 2.5);
        assertThat(energy(new EamPotential(ZhouEam.tables(List.of("Co", "Pb", "W"))), Crystal.Type.HCP, 2.5)).isCloseTo(alone, within(1e-9));
    }

    /** A step of 1e-8 eV between branches would add 1 to these second differences; they are 0.2 to 10 themselves. */
    @ParameterizedTest
    @ValueSource(strings = {"Cu", "Ag", "Au", "Ni", "Pd", "Pt", "Al", "Pb", "Fe", "Mo", "Ta", "W", "Mg", "Co", "Ti", "Zr"})
    void theCurvatureIsContinuousAndTheTablesEndAtZero(String element) {
        ZhouMetal metal = ZhouMetal.named(element);
        DoubleUnaryOperator embedding = x -> metal.embedding(x * metal.rhoE());
        double h = 1e-4;
        DoubleUnaryOperator curvature = x -> (embedding.applyAsDouble(x + h) - 2 * embedding.applyAsDouble(x) + embedding.applyAsDouble(x - h)) / (h * h);
        assertThat(IntStream.range(2000, 13_000).mapToDouble(at -> Math.abs(curvature.applyAsDouble((at + 1) * h) - curvature.applyAsDouble(at * h))).max().orElseThrow()).isLessThan(0.2);
        EamTables tables = ZhouEam.tables(List.of(element));
        int last = (int) Math.rint(tables.cutoff() / tables.dr());
        assertThat(new double[] {tables.density()[0][0][last - 1], tables.rTimesPair()[0][0][last - 1]}).containsOnly(new double[] {0}, within(1e-11));
    }

    @Test
    void anUnknownElementListsTheKnownOnes() {
        assertThatThrownBy(() -> ZhouEam.tables(List.of("Cu", "Si"))).isInstanceOf(BadInputException.class).hasMessageContaining("no Si, only Cu, Ag");
    }
}
