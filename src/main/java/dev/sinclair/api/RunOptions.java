package dev.sinclair.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What to do with a job, apart from its physics.
 *
 * @param listener called in order on one thread that is not the solver's; a listener that falls far behind misses
 *     events
 * @param checkpoint a file that a long run keeps its state in, resumes from, and deletes when it ends
 */
public record RunOptions(Study study, Consumer<Progress> listener, Optional<Path> checkpoint) {
    public static final RunOptions DEFAULT = new RunOptions(Study.RELAX, progress -> {}, Optional.empty());

    /** What is computed. */
    public enum Study {
        /** Relaxes the defect. */
        RELAX,
        /** Relaxes it, and adds the convergence rates at the solution. */
        ANALYZE,
        /** Raises the resolved shear stress until the dislocation moves. */
        PEIERLS
    }

    public RunOptions withStudy(Study value) {
        return new RunOptions(value, listener, checkpoint);
    }

    public RunOptions withListener(Consumer<Progress> value) {
        return new RunOptions(study, value, checkpoint);
    }

    public RunOptions withCheckpoint(Path file) {
        return new RunOptions(study, listener, Optional.of(file));
    }
}
