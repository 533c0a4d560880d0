package dev.sinclair.atomistic;

import dev.sinclair.crystal.Fields;
import java.util.ArrayList;
import java.util.List;

/**
 * The L-BFGS inverse Hessian (Nocedal 1980), with its two loops apart so that another actor can apply the initial
 * inverse Hessian between them. Inner products run over the free atoms; a step may carry more slots along.
 */
final class CurvatureHistory {
    /** About 250 MB of steps and as much of gradient changes. */
    private static final double STORED_NUMBERS = 3e7;

    private record Pair(double[] step, double[] change, double curvature) {}

    private final int free;
    private final int capacity;
    private final List<Pair> pairs = new ArrayList<>();
    private final double[] weights;

    CurvatureHistory(int free) {
        this.free = free;
        capacity = (int) Math.max(6, Math.min(60, STORED_NUMBERS / (4.0 * free)));
        weights = new double[capacity];
    }

    /** Remembers a step, unless its curvature is not positive: the inverse Hessian must stay so, to lead downhill. */
    void add(double[] step, double[] change) {
        double curvature = Fields.dot(step, change, 0, free);
        if (curvature > 1e-8 * Math.sqrt(Fields.dot(step, step, 0, free) * Fields.dot(change, change))) {
            if (pairs.size() == capacity) {
                pairs.remove(0);
            }
            pairs.add(new Pair(step, change, curvature));
        }
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    void clear() {
        pairs.clear();
    }

    /** The forces to which the initial inverse Hessian is applied. */
    double[] firstLoop(double[] forces) {
        double[] rest = Fields.head(forces, free);
        for (int index = pairs.size() - 1; index >= 0; index--) {
            Pair pair = pairs.get(index);
            weights[index] = Fields.dot(pair.step, rest) / pair.curvature;
            Fields.add(rest, -weights[index], pair.change);
        }
        return rest;
    }

    /** Turns the response to {@link #firstLoop}'s forces into the full step, in place. */
    double[] secondLoop(double[] response) {
        for (int index = 0; index < pairs.size(); index++) {
            Pair pair = pairs.get(index);
            Fields.add(response, weights[index] - Fields.dot(pair.change, response) / pair.curvature, pair.step);
        }
        return response;
    }
}
