package dev.sinclair.bench;

import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Compares two pieces of work by turns, so that a change in the machine's speed affects both alike. */
final class Turns {
    private static final int WARM_UP_TURNS = 3;

    private Turns() {}

    /** The ratio of the shortest times, after some turns to warm up. Other programs only ever add time. */
    static double ratio(DoubleSupplier first, DoubleSupplier second, int turns) {
        double bestFirst = Double.POSITIVE_INFINITY;
        double bestSecond = Double.POSITIVE_INFINITY;
        for (int turn = -WARM_UP_TURNS; turn < turns; turn++) {
            double one = first.getAsDouble();
            double other = second.getAsDouble();
            System.out.printf(Locale.ROOT, "turn %d: %.4g s, %.4g s%n", turn, one, other);
            if (turn >= 0) {
                bestFirst = Math.min(bestFirst, one);
                bestSecond = Math.min(bestSecond, other);
            }
        }
        return bestFirst / bestSecond;
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return 1e-9 * (System.nanoTime() - start);
    }

    /** The mean time of as many calls as fill this many seconds. */
    static double meanSeconds(Runnable work, double span) {
        double total = 0;
        int calls = 0;
        for (; total < span; calls++) {
            total += seconds(work);
        }
        return total / calls;
    }
}
