package dev.sinclair.cli;

import dev.sinclair.Sinclair;
import dev.sinclair.api.Job;
import dev.sinclair.api.Result;
import dev.sinclair.api.RunOptions;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The process's one {@link Sinclair}, made when first wanted, and the job that it is running. */
final class JobRunner implements AutoCloseable {
    private final Map<String, String> environment;
    private @Nullable Sinclair sinclair;
    private volatile @Nullable Runnable onInterrupt;

    JobRunner(Map<String, String> environment) {
        this.environment = environment;
    }

    synchronized Sinclair get() {
        if (sinclair == null) {
            sinclair = Sinclair.builder().cacheDirectory(cacheDirectory()).build();
        }
        return sinclair;
    }

    Path cacheDirectory() {
        return variable("SINCLAIR_CACHE")
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .orElseGet(() -> variable("HOME")
                                .orElse(Path.of(System.getProperty("user.home")))
                                .resolve(".cache"))
                        .resolve("sinclair"));
    }

    private Optional<Path> variable(String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    /** Solves a job. If the process is told to end meanwhile, the job is stopped and {@code farewell} runs. */
    Result solve(Job job, RunOptions options, Runnable farewell) {
        CompletableFuture<Result> running = get().solveAsync(job, options);
        onInterrupt = () -> {
            running.cancel(true);
            close();
            farewell.run();
        };
        try {
            return running.join();
        } finally {
            onInterrupt = null;
        }
    }

    void interrupt() {
        Runnable action = onInterrupt;
        if (action != null) {
            action.run();
        }
    }

    @Override
    public synchronized void close() {
        if (sinclair != null) {
            sinclair.close();
        }
    }
}
