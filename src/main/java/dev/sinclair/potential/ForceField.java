package dev.sinclair.potential;

import java.util.List;

/**
 * A potential bound to a list of atoms. Every array holds x, y and z per atom unless stated. One thread uses it at a
 * time. The same positions give the same result from run to run.
 */
public interface ForceField {

    /** The sum of the energy sites' energies. {@code gradient} is overwritten with its derivative by every atom. */
    double evaluate(double[] positions, double[] gradient);

    /** The energy of each energy site. */
    double[] siteEnergies(double[] positions);

    /** The second derivative of the energy at these positions. Later calls to this field leave it valid. */
    Hessian hessian(double[] positions);

    /** What the user should know about the last evaluation, such as a density beyond an EAM table. */
    default List<String> warnings() {
        return List.of();
    }

    /** A symmetric linear operator on the displacements of all atoms. */
    @FunctionalInterface
    interface Hessian {
        /** Overwrites {@code product}. */
        void apply(double[] displacement, double[] product);
    }
}
