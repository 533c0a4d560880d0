package dev.sinclair.server.store;

import dev.sinclair.api.Result;

/** Why a job ended. Only one whose forces converged is done. */
public enum Outcome {
    CONVERGED,
    SADDLE,
    MAX_ITERATIONS,
    STALLED,
    DIVERGED,
    AT_EDGE,
    INACCURATE,
    UNSTABLE_CRYSTAL,
    BAD_INPUT,
    TIME_LIMIT,
    /** It lost its process too many times. */
    INTERRUPTED,
    FAULT,
    CANCELLED;

    public static Outcome of(Result.Status status) {
        return switch (status) {
            case CONVERGED -> CONVERGED;
            case SADDLE -> SADDLE;
            case MAX_ITERATIONS -> MAX_ITERATIONS;
            case STALLED -> STALLED;
            case DIVERGED -> DIVERGED;
            case AT_EDGE -> AT_EDGE;
            case INACCURATE -> INACCURATE;
        };
    }

    public JobState state() {
        return switch (this) {
            case CONVERGED, SADDLE -> JobState.DONE;
            case CANCELLED -> JobState.CANCELLED;
            default -> JobState.FAILED;
        };
    }
}
