package dev.sinclair.io;

import dev.sinclair.api.Job;
import java.nio.file.Path;
import java.util.List;

/** Reads test jobs as a server would. */
final class Jobs {
    static final String COPPER = """
            crystal   { lattice = fcc, element = Cu }
            potential { style = eam, file = "Cu.eam" }
            defects = [ { type = solute, element = Ag, at = [-0.5, 0.5, 0] } ]
            region    { radius = 3 }
            solver    { max-iterations = 50, tolerance = 1e-7 }
            """;

    private static final FileAccess AS_NAMED = new JobFolder(Path.of("no-such-folder"));

    private Jobs() {}

    static Job parse(String text, String... overrides) {
        return JobReader.parse(text, "job.conf", List.of(overrides), AS_NAMED);
    }
}
