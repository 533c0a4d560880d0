package dev.sinclair.kernel;

/**
 * One thread's scratch space for the entries of one block. A kernel works in stages that hand their results on
 * through it: it stays in the first-level cache, and each stage is a loop small enough to be compiled without
 * allocation.
 */
public final class Batch extends Padding {

    int[] partners = {};

    int count;

    /** The entries left to the scalar kernel, because their species differ. */
    int[] mixed = {};

    int mixedCount;

    /** For a whole list, not one block: the window of the splines that each entry lay in during the last sweep. */
    private int[] windowOfEntry = {};

    /** The windows of the entries in {@link #partners}, and the entries that have none. */
    int[] windows = {};

    private int[] unwindowed = {};
    private int unwindowedCount;

    /**
     * The rest hold a value for each lane of each entry. No distance is beyond the cut-off. {@link VectorSplines#locate}
     * gives them in steps of the splines.
     */
    double[] distance = {};

    /** Zero for a lane that does not count, unless {@link #piece} says so instead. */
    double[] weight = {};

    /** Two numbers for each lane, of which the first says where to load its coefficients from a spline. */
    int[] piece = {};

    /** Of that interval. */
    double[] fraction = {};

    double[] density = {};
    double[] densitySlope = {};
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
            windows = new int[2 * entries];
            unwindowed = new int[2 * entries];
            distance = new double[2 * entries * lanes];
            piece = new int[2 * distance.length];
            fraction = distance.clone();
            weight = distance.clone();
            density = distance.clone();
            densitySlope = distance.clone();
            rTimesPair = distance.clone();
            rTimesPairSlope = distance.clone();
            tension = distance.clone();
            energy = new double[lanes];
        }
    }

    /** Keeps only the entries that have a window. */
    void setAsideUnwindowed() {
        int size = 0;
        while (size < count && windows[size] != VectorWindows.NONE) {
            size++;
        }
        for (int entry = size; entry < count; entry++) {
            if (windows[entry] == VectorWindows.NONE) {
                unwindowed[entry - size] = partners[entry];
            } else {
                windows[size] = windows[entry];
                partners[size++] = partners[entry];
            }
        }
        unwindowedCount = count - size;
        count = size;
    }

    /** Replaces the entries by those that were set aside for having no window. */
    void loadUnwindowed() {
        count = unwindowedCount;
        System.arraycopy(unwindowed, 0, partners, 0, count);
    }

    int[] windowOfEntry(int entries) {
        if (windowOfEntry.length < entries) {
            windowOfEntry = new int[entries + entries / 16];
        }
        return windowOfEntry;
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
