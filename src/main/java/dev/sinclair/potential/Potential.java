package dev.sinclair.potential;

import dev.sinclair.kernel.Compute;

/** An interatomic potential for the elements of one job. Several force fields may be bound and used at once. */
public interface Potential extends AutoCloseable {

    /** A site's energy depends on the atoms within this distance. */
    double cutoff();

    /** The reach of the force constants: the cut-off for a pair potential, twice that for a many-body one. */
    double range();

    ForceField bind(Atoms atoms, Compute compute);

    /**
     * Whether {@link Atoms#energySites} is honoured. If not, energy, gradient and Hessian are those of all the atoms,
     * and only {@link ForceField#siteEnergies} tells sites apart.
     */
    default boolean partitionsEnergy() {
        return true;
    }

    /** Ends any process that the potential started. */
    @Override
    default void close() {}
}
