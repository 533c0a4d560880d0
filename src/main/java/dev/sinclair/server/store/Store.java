package dev.sinclair.server.store;

import dev.sinclair.server.settings.Settings;
import java.io.IOException;

/** The parts of the store, over one database and one folder. */
public record Store(
        DataFolder folder,
        Database database,
        JobStore jobs,
        SweepStore sweeps,
        IdempotencyKeys keys,
        InputStore inputs,
        Retention retention)
        implements AutoCloseable {

    public static Store open(DataFolder folder, Settings settings) throws IOException {
        Database database = Database.open(folder.database());
        InputStore inputs = new InputStore(database, folder, settings.limits());
        Retention retention = new Retention(database, folder, inputs, settings.retention());
        retention.deleteOrphans();
        return new Store(
                folder,
                database,
                new JobStore(database),
                new SweepStore(database),
                new IdempotencyKeys(database),
                inputs,
                retention);
    }

    @Override
    public void close() {
        database.close();
    }
}
