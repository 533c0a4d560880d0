package dev.sinclair.engine;

import dev.sinclair.api.Iteration;

/** Is told of the work of all an engine's jobs. */
interface SolverMetrics {
    /** For an engine with no registry, which spares a short job the loading of Micrometer. */
    SolverMetrics NONE = new SolverMetrics() {};

    /** Where a job's time goes. */
    enum Share {
        SETUP,
        ATOMISTIC,
        HARMONIC,
        RELAXATION
    }

    default void iteration(Iteration iteration) {}

    default void forceEvaluation() {}

    default void hessianProduct() {}

    default void spent(Share share, long nanoseconds) {}
}
