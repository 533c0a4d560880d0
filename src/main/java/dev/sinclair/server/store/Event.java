package dev.sinclair.server.store;

import dev.sinclair.api.Iteration;
import dev.sinclair.api.Progress;
import org.jspecify.annotations.Nullable;

/** One report of a running job: a stage or a step. {@code sequence} counts from 1 in each attempt. */
public record Event(
        int sequence, @Nullable Stage stage, @Nullable Step step) {
    /** How many of a job's latest events are kept. */
    public static final int KEPT = 2000;

    /** See {@link Progress.Stage}. */
    public record Stage(String description) {}

    /** See {@link Progress.Step}. */
    public record Step(
            int iteration,
            double atomisticResidual,
            double harmonicResidual,
            double alpha,
            long forceEvaluations,
            double elapsedSeconds,
            @Nullable Double secondsLeft) {}

    public static Event of(int sequence, Progress progress) {
        if (progress instanceof Progress.Step step) {
            Iteration iteration = step.iteration();
            return new Event(
                    sequence,
                    null,
                    new Step(
                            iteration.number(),
                            iteration.atomisticResidual(),
                            iteration.harmonicResidual(),
                            iteration.alpha(),
                            iteration.forceEvaluations(),
                            step.elapsedSeconds(),
                            step.secondsLeft().isPresent() ? step.secondsLeft().getAsDouble() : null));
        }
        return new Event(sequence, new Stage(((Progress.Stage) progress).description()), null);
    }
}
