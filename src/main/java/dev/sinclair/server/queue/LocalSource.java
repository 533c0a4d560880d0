package dev.sinclair.server.queue;

import dev.sinclair.server.store.DataFolder;
import dev.sinclair.server.store.Ending;
import dev.sinclair.server.store.InputFile;
import java.io.IOException;
import java.nio.file.Path;

/** The store, as the worker in its own process sees it. */
public record LocalSource(Scheduler scheduler, DataFolder folder) implements WorkSource {
    @Override
    public Orders exchange(Report report) {
        return scheduler.exchange("server", report);
    }

    @Override
    public Path input(InputFile file) {
        return folder.input(file);
    }

    @Override
    public void finish(Held held, Ending ending, Path outputs) throws IOException {
        scheduler.finish(held, ending, outputs);
    }
}
