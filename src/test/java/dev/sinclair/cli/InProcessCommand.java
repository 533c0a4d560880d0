package dev.sinclair.cli;

import java.io.PrintWriter;
import java.util.Map;

/** The command line for tests in other packages, with one engine that stays warm. */
public final class InProcessCommand {
    private static final JobRunner RUNNER = new JobRunner(Map.of("SINCLAIR_CACHE", "target/test-cache"));

    private InProcessCommand() {}

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return Main.run(RUNNER, out, err, arguments);
    }
}
