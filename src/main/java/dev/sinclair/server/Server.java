package dev.sinclair.server;

import dev.sinclair.Sinclair;
import dev.sinclair.server.cluster.RemoteSource;
import dev.sinclair.server.cluster.StoreNode;
import dev.sinclair.server.http.DashboardRoutes;
import dev.sinclair.server.http.HttpServer;
import dev.sinclair.server.http.JobRoutes;
import dev.sinclair.server.http.SweepRoutes;
import dev.sinclair.server.intake.Intake;
import dev.sinclair.server.queue.LocalSource;
import dev.sinclair.server.queue.QueueGauges;
import dev.sinclair.server.queue.Scheduler;
import dev.sinclair.server.settings.Endpoint;
import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.store.DataFolder;
import dev.sinclair.server.store.JobState;
import dev.sinclair.server.store.Store;
import dev.sinclair.server.support.Refusal;
import dev.sinclair.server.support.Threads;
import dev.sinclair.server.telemetry.JobMetrics;
import dev.sinclair.server.telemetry.ProcessMetrics;
import dev.sinclair.server.worker.Worker;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running node: the server with its store, or a worker that has joined one. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Settings settings;

    /** What has been started, the latest first. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private int port;

    private Server(Settings settings) {
        this.settings = settings;
    }

    /** Returns once the node answers requests. */
    public static Server start(Settings settings) throws IOException {
        Server server = new Server(settings);
        try {
            server.assemble();
            return server;
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private void assemble() throws IOException {
        DataFolder folder = own(DataFolder.open(settings.data()));
        PrometheusMeterRegistry registry =
                own(new ProcessMetrics(settings.data())).registry();
        Sinclair engine = own(Sinclair.builder()
                .meterRegistry(registry)
                .cacheDirectory(folder.cache())
                .memoryLimit(settings.capacity().jobMemory())
                .build());
        if (settings.isWorker()) {
            assembleWorker(folder, registry, engine);
        } else {
            assembleServer(own(Store.open(folder, settings)), registry, engine);
        }
    }

    private void assembleWorker(DataFolder folder, PrometheusMeterRegistry registry, Sinclair engine) {
        RemoteSource source = own(new RemoteSource(settings.cluster().orElseThrow(), folder));
        Runnable healthCheck = () -> {
            if (!source.connected()) {
                throw new Refusal(503, "This worker has no connection to its server.");
            }
        };
        port = own(new HttpServer(settings, registry, healthCheck, routes -> {}))
                .port();
        own(new Worker(source, engine, folder, settings)).start();
    }

    private void assembleServer(Store store, PrometheusMeterRegistry registry, Sinclair engine) {
        JobMetrics metrics = new JobMetrics(registry);
        Scheduler scheduler = new Scheduler(store.jobs(), store.folder(), metrics, settings.maxInterruptions());
        QueueGauges.register(
                registry, store.jobs(), scheduler, settings.limits().queue());
        settings.cluster().ifPresent(cluster -> own(new StoreNode(cluster, scheduler, store.folder())));
        own(scheduler::suspend);
        Optional<Worker> worker = settings.capacity().slots() == 0
                ? Optional.empty()
                : Optional.of(new Worker(new LocalSource(scheduler, store.folder()), engine, store.folder(), settings));
        Intake intake = new Intake(settings, engine, store, metrics);
        port = own(new HttpServer(settings, registry, () -> store.jobs().count(JobState.RUNNING), routes -> {
                    new JobRoutes(store, intake, scheduler, settings.limits(), () -> worker.ifPresent(Worker::wake))
                            .addTo(routes);
                    new SweepRoutes(store, intake, scheduler, settings.limits().body()).addTo(routes);
                    new DashboardRoutes(store.jobs(), scheduler, settings).addTo(routes);
                }))
                .port();
        worker.ifPresent(local -> own(local).start());
        repeat("time-limits", Duration.ofMillis(250), scheduler::enforceTimeLimits);
        Duration hour = Duration.ofHours(1);
        repeat(
                "retention",
                settings.retention()
                        .filter(period -> period.compareTo(hour) < 0)
                        .orElse(hour),
                () -> store.retention().apply(Instant.now()));
    }

    private interface Chore {
        void run() throws IOException;
    }

    private void repeat(String name, Duration period, Chore chore) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
        own(() -> {
            timer.shutdown();
            Threads.await(timer);
        });
        var unused = timer.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (IOException | RuntimeException | OutOfMemoryError e) {
                        LOG.error("The check of {} failed", name, e);
                    }
                },
                0,
                period.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public URI address() {
        return URI.create("http://" + new Endpoint(settings.http().host(), port));
    }

    /** Stops in order. Running jobs keep their checkpoints, and go on at the next start. */
    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the server did not stop cleanly", e);
            }
        }
    }
}
