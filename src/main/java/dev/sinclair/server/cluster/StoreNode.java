package dev.sinclair.server.cluster;

import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import dev.sinclair.server.queue.Scheduler;
import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.store.DataFolder;

/** Founds the cluster, and offers the store's jobs to the workers that join it. */
public final class StoreNode implements AutoCloseable {
    private final Membership<StoreActor.Command> membership;

    public StoreNode(Settings.Cluster settings, Scheduler scheduler, DataFolder folder) {
        Behavior<StoreActor.Command> store = Behaviors.setup(context -> new StoreActor(context, scheduler, folder));
        // The actor waits for the disk, so it keeps off the threads that carry Akka's heartbeats.
        membership = new Membership<>(
                settings,
                Behaviors.supervise(store).onFailure(SupervisorStrategy.resume()),
                DispatcherSelector.blocking());
    }

    @Override
    public void close() {
        membership.close();
    }
}
