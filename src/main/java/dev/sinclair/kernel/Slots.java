package dev.sinclair.kernel;

/**
 * Atoms in the order in which a kernel reads them. An empty slot lies at {@link #FAR} and has no weight.
 *
 * @param weight a half for an energy site and zero otherwise, so that a pair counts with the sum of its two weights
 */
public record Slots(Columns position, double[] weight, int[] species) {
    /** Beyond every cut-off, yet small enough that its powers stay finite. */
    public static final double FAR = 1e30;
}
