package dev.sinclair.kernel;

import java.util.Arrays;

/**
 * One thread's scratch space for the entries of one block. A vector kernel works in stages that hand their results on
 * through it: it stays in the first-level cache, and each stage is a loop small enough to be compiled without
 * allocation.
 */
public final class Batch {
    /** The entries that have a pair within the cut-off. */
    int[] partners = {};

    int count;

    /** The entries left to the scalar kernel, because their species differ. */
    int[] mixed = {};

    int mixedCount;

    /** The rest hold a value for each lane of each entry. A lane that does not count lies at the cut-off. */
    double[] distance = {};

    /** Zero for a lane that does not count. */
    double[] weight = {};

    double[] density = {};
    double[] rTimesPair = {};
    double[] rTimesPairSlope = {};

    /** The derivative of the energy by the distance, over the distance. */
    double[] tension = {};

    /** A running sum for each lane. */
    double[] energy = {};

    void reserve(int entries, int lanes) {
        if (entries > partners.length || energy.length != lanes) {
            partners = new int[2 * entries];
            mixed = new int[2 * entries];
            distance = new double[2 * entries * lanes];
            weight = distance.clone();
            density = distance.clone();
            rTimesPair = distance.clone();
            rTimesPairSlope = distance.clone();
            tension = distance.clone();
            energy = Arrays.copyOf(energy, lanes);
        }
    }

    /** The energy added up since the last call. */
    double takeEnergy() {
        double sum = 0;
        for (double lane : energy) {
            sum += lane;
        }
        Arrays.fill(energy, 0);
        return sum;
    }
}
