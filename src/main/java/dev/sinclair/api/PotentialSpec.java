package dev.sinclair.api;

import java.nio.file.Path;
import java.util.List;

/** Which interatomic potential a job uses. */
public sealed interface PotentialSpec {

    /** {@code depth (e^(-2 alpha (r - r0)) - 2 e^(-alpha (r - r0)))} per pair, shifted to zero at the cut-off. */
    record Morse(double depth, double alpha, double r0, double cutoff) implements PotentialSpec {
        public Morse {
            Require.positive("potential.depth", depth);
            Require.positive("potential.alpha", alpha);
            Require.positive("potential.r0", r0);
            Require.positive("potential.cutoff", cutoff);
            Require.that(cutoff > r0, "potential.cutoff", "must be larger than r0.");
        }
    }

    /** {@code 4 epsilon ((sigma/r)^12 - (sigma/r)^6)} per pair, shifted to zero at the cut-off. */
    record LennardJones(double epsilon, double sigma, double cutoff) implements PotentialSpec {
        public LennardJones {
            Require.positive("potential.epsilon", epsilon);
            Require.positive("potential.sigma", sigma);
            Require.positive("potential.cutoff", cutoff);
            Require.that(cutoff > 1.13 * sigma, "potential.cutoff", "must lie beyond the minimum, at 1.13 sigma.");
        }
    }

    /** Central springs, one stiffness per neighbour shell, at rest in the perfect crystal. Bonds never change. */
    record Springs(List<Double> stiffness) implements PotentialSpec {
        public Springs {
            stiffness = List.copyOf(stiffness);
            Require.that(
                    !stiffness.isEmpty() && stiffness.size() <= 12,
                    "potential.stiffness",
                    "give one value for each of 1 to 12 neighbour shells.");
            stiffness.forEach(value -> Require.finite("potential.stiffness", value));
        }
    }

    /** A funcfl, setfl or Finnis-Sinclair file. A relative path that does not exist is looked up as LAMMPS does. */
    record Eam(Path file) implements PotentialSpec {}

    /** The analytic EAM of Zhou, Johnson and Wadley, Phys. Rev. B 69, 144113 (2004). */
    record Zhou() implements PotentialSpec {}

    /** A Stillinger-Weber file in the LAMMPS format, looked up like an EAM file. */
    record StillingerWeber(Path file) implements PotentialSpec {}

    /**
     * Energies and forces from the user's own LAMMPS.
     *
     * @param commands the lines that set up the potential, such as {@code pair_style} and {@code pair_coeff}
     * @param elements the element of each LAMMPS atom type, in order
     * @param directory where LAMMPS runs, so that the commands can name files in it
     */
    record Lammps(List<String> commands, List<String> elements, Path directory) implements PotentialSpec {
        public Lammps {
            commands = List.copyOf(commands);
            elements = List.copyOf(elements);
            Require.that(!commands.isEmpty(), "potential.commands", "give at least pair_style and pair_coeff.");
            Require.that(!elements.isEmpty(), "potential.elements", "name the element of each LAMMPS atom type.");
            elements.forEach(element -> Require.element("potential.elements", element));
        }
    }

    /** The caller's own potential. */
    record Custom(SitePotential potential) implements PotentialSpec {}
}
