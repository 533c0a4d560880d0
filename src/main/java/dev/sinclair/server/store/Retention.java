package dev.sinclair.server.store;

import dev.sinclair.server.support.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Deletes what has passed its retention time. Rows go first, so that a kill leaves only spare files behind. */
public final class Retention {
    /** How long a file that nothing points to is spared, as a request may be about to. */
    private static final Duration GRACE = Duration.ofHours(1);

    private final Database database;
    private final DataFolder folder;
    private final InputStore inputs;
    private final Optional<Duration> period;

    public Retention(Database database, DataFolder folder, InputStore inputs, Optional<Duration> period) {
        this.database = database;
        this.folder = folder;
        this.inputs = inputs;
        this.period = period;
    }

    public void apply(Instant now) throws IOException {
        if (period.isPresent()) {
            for (String job : deleteRows(now.minus(period.get()).toEpochMilli())) {
                Folders.delete(folder.outputs(job));
            }
        }
        inputs.deleteUnused(now.minus(GRACE));
    }

    /** Deletes the outputs of jobs that a killed process had already forgotten. */
    public void deleteOrphans() throws IOException {
        Set<String> known = new HashSet<>(database.query("SELECT id FROM jobs", row -> row.getString(1)));
        // With no job on record the database may have been lost, and the files are then all that is left.
        for (Path outputs : known.isEmpty() ? List.<Path>of() : Folders.list(folder.outputs())) {
            if (!known.contains(outputs.getFileName().toString())) {
                Folders.delete(outputs);
            }
        }
    }

    /** A sweep goes as a whole, so that its table is never partial. Returns the jobs deleted. */
    private List<String> deleteRows(long cutoff) {
        String expired = "FROM jobs WHERE ended < ?1 AND (sweep IS NULL OR sweep NOT IN"
                + " (SELECT sweep FROM jobs WHERE sweep IS NOT NULL AND (ended IS NULL OR ended >= ?1)))";
        return database.transaction(() -> {
            List<String> jobs = database.query("SELECT id " + expired, row -> row.getString(1), cutoff);
            database.update("DELETE " + expired, cutoff);
            database.update("DELETE FROM sweeps WHERE NOT EXISTS (SELECT 1 FROM jobs WHERE sweep = sweeps.id)");
            database.update(
                    "DELETE FROM uploads WHERE uploaded < ? AND sha256 NOT IN (SELECT sha256 FROM job_files)", cutoff);
            return jobs;
        });
    }
}
