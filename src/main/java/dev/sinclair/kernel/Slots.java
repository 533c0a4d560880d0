package dev.sinclair.kernel;

/**
 * Atoms in the order in which a kernel reads them. An empty slot has no weight, and lies at x = {@link #FAR}, far
 * from the other empty slots too.
 *
 * @param weight positive for an energy site and for no other; see {@link #pairWeight}
 * @param sharedSpecies the species of all the atoms in a block that would start at this slot, or -1 if they differ
 */
public record Slots(Columns position, double[] weight, int[] species, int[] sharedSpecies) {
    /** Beyond every cut-off, yet small enough that its powers stay finite. */
    public static final double FAR = 1e30;

    /** The share of a pair's energy that counts: the sum of its weights, kept between 0 and 1. */
    public double pairWeight(int i, int j) {
        double sum = weight[i] + weight[j];
        return sum > 1 ? 1 : sum > 0 ? sum : 0;
    }

    /** These atoms, at positions that no longer change. */
    public Slots frozen() {
        return new Slots(position.copy(), weight, species, sharedSpecies);
    }
}
