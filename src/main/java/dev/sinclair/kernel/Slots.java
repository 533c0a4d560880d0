package dev.sinclair.kernel;

/**
 * Atoms in the order in which a kernel reads them. An empty slot lies at {@link #FAR} and has no weight.
 *
 * @param weight a half for an energy site and zero otherwise, so that a pair counts with the sum of its two weights
 * @param sharedSpecies the species of all the atoms in a block that would start at this slot, or -1 if they differ
 */
public record Slots(Columns position, double[] weight, int[] species, int[] sharedSpecies) {
    /** Beyond every cut-off, yet small enough that its powers stay finite. */
    public static final double FAR = 1e30;

    /** These atoms, at positions that no longer change. */
    public Slots frozen() {
        return new Slots(position.copy(), weight, species, sharedSpecies);
    }
}
