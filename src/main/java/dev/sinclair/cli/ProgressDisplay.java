package dev.sinclair.cli;

import dev.sinclair.api.Iteration;
import dev.sinclair.api.Progress;
import dev.sinclair.io.report.Text;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;

/**
 * Shows a job's progress. On a terminal one line is rewritten in place. In a log, lines come less often as the job
 * goes on, so a long run does not fill it.
 */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
    private static final String ERASE_LINE = "\r\033[K";
    private static final double TERMINAL_PAUSE = 0.1;
    private static final double SHORTEST_LOG_PAUSE = 1;
    private static final double LONGEST_LOG_PAUSE = 60;

    private final PrintWriter err;
    private final boolean terminal;
    private double nextShown;
    private boolean closed;

    ProgressDisplay(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** For standard error. Java cannot tell whether that is a terminal, so the launcher says. */
    static ProgressDisplay on(PrintWriter err, boolean quiet) {
        return quiet
                ? new ProgressDisplay(new PrintWriter(Writer.nullWriter()), false)
                : new ProgressDisplay(err, Boolean.getBoolean("sinclair.terminal"));
    }

    @Override
    public synchronized void accept(Progress progress) {
        if (closed) {
            return;
        }
        if (progress instanceof Progress.Stage stage) {
            err.println((terminal ? ERASE_LINE : "") + stage.description());
        } else if (progress instanceof Progress.Step step && step.elapsedSeconds() >= nextShown) {
            double logPause = Math.max(SHORTEST_LOG_PAUSE, Math.min(LONGEST_LOG_PAUSE, step.elapsedSeconds() / 10));
            nextShown = step.elapsedSeconds() + (terminal ? TERMINAL_PAUSE : logPause);
            err.print(terminal ? ERASE_LINE + describe(step) : describe(step) + "\n");
        }
        err.flush();
    }

    private static String describe(Progress.Step step) {
        Iteration iteration = step.iteration();
        double residual = Math.max(iteration.atomisticResidual(), iteration.harmonicResidual());
        String left = step.secondsLeft().orElse(0) >= 1
                ? ", about " + Text.duration(step.secondsLeft().getAsDouble()) + " left"
                : "";
        return "  iteration " + iteration.number() + ": residual " + Text.rounded(residual, 2) + ", α "
                + Text.fixed(iteration.alpha(), 2) + ", " + Text.duration(step.elapsedSeconds()) + left;
    }

    @Override
    public synchronized void close() {
        if (terminal && !closed) {
            err.print(ERASE_LINE);
            err.flush();
        }
        closed = true;
    }
}
