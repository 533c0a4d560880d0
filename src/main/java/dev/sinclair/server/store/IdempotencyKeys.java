package dev.sinclair.server.store;

import dev.sinclair.server.support.Refusal;
import java.util.Optional;

/** What each keyed request made. A key lives as long as its job or sweep. */
public final class IdempotencyKeys {
    private final Database database;

    /** A client's key, and a hash of the request that carried it. */
    public record Key(String value, String fingerprint) {}

    private record Use(String fingerprint, String id) {}

    public IdempotencyKeys(Database database) {
        this.database = database;
    }

    /** The id that an earlier request with this key was given. */
    public Optional<String> recall(Key key) {
        Optional<Use> use = database.first(
                "SELECT fingerprint, coalesce(job, sweep) FROM idempotency_keys WHERE key = ?",
                row -> new Use(row.getString(1), row.getString(2)),
                key.value());
        if (use.isPresent() && !use.get().fingerprint().equals(key.fingerprint())) {
            throw new Refusal(
                    409, "This Idempotency-Key came with a different request before. Use a new key for a new job.");
        }
        return use.map(Use::id);
    }

    /** Ties the key to the job or sweep with this id. */
    public void remember(Key key, String id) {
        database.update(
                "INSERT INTO idempotency_keys VALUES (?1, ?2,"
                        + " (SELECT id FROM jobs WHERE id = ?3), (SELECT id FROM sweeps WHERE id = ?3))",
                key.value(),
                key.fingerprint(),
                id);
    }
}
