package dev.sinclair.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One of a job's three solver actors. It times its messages, and reports a failure to the coordinator. */
abstract class Worker<C> extends AbstractBehavior<C> {
    final JobLog log;
    private final CompletableFuture<Crew> crew;

    Worker(ActorContext<C> context, JobLog log, CompletableFuture<Crew> crew) {
        super(context);
        this.log = log;
        this.crew = crew;
    }

    /** Complete before anyone can send a message. */
    final Crew crew() {
        return crew.join();
    }

    final <M> akka.japi.function.Function<M, Behavior<C>> timed(SolverMetrics.Share share, Consumer<M> handler) {
        return message -> {
            long start = System.nanoTime();
            try {
                handler.accept(message);
            } catch (RuntimeException | Error e) {
                // Running out of memory too must end this job alone, not the actor system.
                crew().coordinator().tell(new Coordinator.Failed(e));
            }
            log.spent(share, start);
            return this;
        };
    }
}
