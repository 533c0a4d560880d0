package dev.sinclair.api;

import java.util.OptionalDouble;

/** Something that a running job reports. */
public sealed interface Progress {

    /** A new stage begins, such as a larger region or the next load step. */
    record Stage(String description) implements Progress {}

    /** An outer iteration ended. {@code secondsLeft} extrapolates the residual's decay in the current stage. */
    record Step(Iteration iteration, double elapsedSeconds, OptionalDouble secondsLeft) implements Progress {}
}
