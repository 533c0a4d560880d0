package dev.sinclair.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Supervises one job's three actors: it starts them, and ends the job when one fails or the study is done. */
final class Coordinator {
    private static final Props MAILBOX = MailboxSelector.fromConfig("sinclair.mailbox");
    private static final Props WORKER = MAILBOX.withDispatcherFromConfig("sinclair.solver-dispatcher");

    sealed interface Command {}

    record Failed(Throwable cause) implements Command {}

    record Dismiss() implements Command {}

    /** Asks the guardian for a job's actors. {@code failure} receives whatever ends them early. */
    record Hire(String name, JobLog log, CompletableFuture<Crew> crew, Consumer<Throwable> failure) {}

    private Coordinator() {}

    /** The actor system's root, which starts one coordinator per job. */
    static Behavior<Hire> guardian() {
        return Behaviors.receive((context, hire) -> {
            context.spawn(create(hire), hire.name(), MAILBOX);
            return Behaviors.same();
        });
    }

    private static Behavior<Command> create(Hire hire) {
        return Behaviors.setup(context -> {
            Crew crew = new Crew(
                    context.getSelf(),
                    context.spawn(
                            Behaviors.setup(child -> new AtomisticActor(child, hire.log(), hire.crew())),
                            "atomistic",
                            WORKER),
                    context.spawn(
                            Behaviors.setup(child -> new HarmonicActor(child, hire.log(), hire.crew())),
                            "harmonic",
                            WORKER),
                    context.spawn(
                            Behaviors.setup(child -> new RelaxationActor(child, hire.log(), hire.crew())),
                            "relaxation",
                            WORKER));
            context.getChildren().forEach(context::watch);
            hire.crew().complete(crew);
            return Behaviors.receive(Command.class)
                    .onMessage(Dismiss.class, dismiss -> Behaviors.stopped())
                    .onMessage(Failed.class, failed -> fail(hire, failed.cause()))
                    .onSignal(ChildFailed.class, failed -> fail(hire, failed.getCause()))
                    .onSignal(
                            Terminated.class,
                            ended -> fail(hire, new IllegalStateException(ended.getRef() + " stopped.")))
                    .build();
        });
    }

    private static Behavior<Command> fail(Hire hire, Throwable cause) {
        hire.failure().accept(cause);
        return Behaviors.stopped();
    }
}
