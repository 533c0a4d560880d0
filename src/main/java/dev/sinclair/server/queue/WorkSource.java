package dev.sinclair.server.queue;

import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.store.Ending;
import dev.sinclair.server.store.Event;
import dev.sinclair.server.store.InputFile;
import dev.sinclair.server.store.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a worker asks of the node with the store. Every call is safe to repeat, and its answer safe to lose. */
public interface WorkSource {

    /** A job that a worker holds, with the events that the store has not yet acknowledged. */
    record Held(Lease lease, List<Event> events) {}

    /** A worker's whole state. A job that it does not list is taken back. */
    record Report(Settings.Capacity capacity, List<Held> held) {}

    /** A job to run. */
    record Assignment(Lease lease, Task task) {}

    /** The jobs to stop, and at most one to start. */
    record Orders(List<Lease> stop, @Nullable Assignment start) {}

    Orders exchange(Report report) throws IOException;

    /** Where this node can read an input file, once it has been fetched. */
    Path input(InputFile file) throws IOException;

    /** Hands over a job's ending, and the folder with its output files, which may be missing. */
    void finish(Held held, Ending ending, Path outputs) throws IOException;
}
