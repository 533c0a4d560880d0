package dev.sinclair.kernel;

/** The loops over pairs of atoms. Each adds to {@code sums}, and takes lists with {@link #lanes} lanes. */
public interface ForceKernels {

    static ForceKernels scalar() {
        return ScalarForceKernels.INSTANCE;
    }

    /** Only for a {@link Compute} that says {@code vector}. */
    static ForceKernels vector() {
        return VectorForceKernels.INSTANCE;
    }

    int lanes();

    /** Appends to {@code kept} a block's entries that have a pair within reach, and returns the new size. */
    int prune(double reach, Slots slots, Pairs pairs, int block, int[] kept, int size);

    /** Returns the energy of a pair potential that is shifted to zero at the cut-off, and adds its gradient. */
    double pair(PairLaw law, double cutoff, Slots slots, Pairs pairs, Sums sums);

    /** Adds the electron density at each energy site. */
    void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums);

    /**
     * Returns the pair energy, and adds the whole gradient, given F′ at each energy site and zero elsewhere. It must follow
     * {@link #density} with the same positions, list and sums.
     */
    double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums);

    /** Adds the first-order change of the density at each slot under a displacement. */
    void densityChange(Couplings couplings, Columns position, Columns displacement, Sums sums);

    /** Adds the Hessian times a displacement, given the change of F′ at each slot: empty for a pair potential. */
    void product(Couplings couplings, Columns position, Columns displacement, double[] slopeChange, Sums sums);
}
