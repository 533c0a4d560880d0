package dev.sinclair.kernel;

/**
 * One thread's scratch space for the entries of one block. A kernel works in stages that hand their results on
 * through it: it stays in the first-level cache, and each stage is a loop small enough to be compiled without
 * allocation.
 */
public final class Batch {

    int[] partners = {};

    int count;

    /** The entries left to the scalar kernel, because their species differ. */
    int[] mixed = {};

    int mixedCount;

    /** The rest hold a value for each lane of each entry. No distance is beyond the cut-off. */
    double[] distance = {};

    /** Zero for a lane that does not count. */
    double[] weight = {};

    /** Where the lanes begin of each entry that one knot of a spline serves, and that knot. */
    int[] shared = {};

    int[] knots = {};
    int sharedCount;

    /** For the other entries: where each lane's coefficients begin, and its fraction of that interval. */
    long[] piece = {};

    double[] fraction = {};
    double[] density = {};
    double[] rTimesPair = {};
    double[] rTimesPairSlope = {};

    /** The derivative of the energy by the distance, over the distance. */
    double[] tension = {};

    /** The sum over the entries, for each lane. */
    double[] energy = {};

    /** Takes in the entries of a block. */
    void load(Pairs pairs, int block) {
        count = pairs.entries(block);
        reserve(count, pairs.lanes());
        System.arraycopy(pairs.partners(), pairs.start()[block], partners, 0, count);
    }

    private void reserve(int entries, int lanes) {
        if (entries > partners.length || energy.length != lanes) {
            partners = new int[2 * entries];
            mixed = new int[2 * entries];
            distance = new double[2 * entries * lanes];

            shared = new int[2 * entries];
            knots = new int[2 * entries];
            piece = new long[distance.length];
            fraction = distance.clone();
            weight = distance.clone();
            density = distance.clone();
            rTimesPair = distance.clone();
            rTimesPairSlope = distance.clone();
            tension = distance.clone();
            energy = new double[lanes];
        }
    }

    /** How many ranges of lanes lie before, between and after the shared entries. Some may be empty. */
    int gaps() {
        return sharedCount == count ? 0 : sharedCount + 1;
    }

    int gapStart(int gap) {
        return gap == 0 ? 0 : shared[gap - 1] + energy.length;
    }

    int gapEnd(int gap) {
        return gap == sharedCount ? count * energy.length : shared[gap];
    }

    /** The energy that the last stage found. */
    double energy() {
        double sum = 0;
        for (double lane : energy) {
            sum += lane;
        }

        return sum;
    }
}
