package dev.sinclair.server.cluster;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import com.typesafe.config.Config;
import dev.sinclair.api.BadInputException;
import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.support.Threads;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node in the cluster. Akka ends the actor system of a node that was downed, and that system can never return,
 * so a new one is started in its place.
 */
final class Membership<T> implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

    private final Supplier<ActorSystem<T>> factory;
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(Threads.named("membership"));
    private volatile ActorSystem<T> system;

    Membership(Settings.Cluster settings, Behavior<T> guardian, Props props) {
        Config config = ClusterConfig.of(settings);
        factory = () -> ActorSystem.create(guardian, ClusterConfig.SYSTEM, config, props);
        try {
            system = factory.get();
        } catch (RuntimeException e) {
            throw new BadInputException(
                    "cluster.listen: cannot listen on " + settings.listen() + " (" + e.getMessage()
                            + "). Give a free port, and an address of this machine.",
                    e);
        }
        var unused = watcher.scheduleWithFixedDelay(this::revive, 1, 1, TimeUnit.SECONDS);
    }

    ActorSystem<T> system() {
        return system;
    }

    private void revive() {
        if (system.whenTerminated().isCompleted()) {
            LOG.warn("This node is out of the cluster, and joins again");
            try {
                system = factory.get();
            } catch (RuntimeException e) {
                LOG.warn("Cannot start the cluster node, and will keep trying: {}", e.toString());
            }
        }
    }

    /** Leaves in order, so that the others need not wait for the failure detector. */
    @Override
    public void close() {
        watcher.shutdown();
        Threads.await(watcher);
        system.terminate();
        try {
            system.getWhenTerminated().toCompletableFuture().get(30, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("Could not leave the cluster in order: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
