package dev.sinclair.cli;

/** The exit codes, which scripts rely on. */
final class ExitCode {
    static final int DONE = 0;
    static final int INTERNAL_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    /** What a shell reports after Ctrl-C. */
    static final int INTERRUPTED = 130;

    private ExitCode() {}
}
