package dev.sinclair.engine;

import dev.sinclair.api.Solver;
import dev.sinclair.atomistic.AtomisticProblem;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A study's line to its job's actors. Each call blocks the study's own thread until the actors answer or fail. */
final class Session {
    private final CompletableFuture<Crew> crew = new CompletableFuture<>();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final JobLog log;
    private volatile CompletableFuture<?> awaited = new CompletableFuture<Crew>();

    Session(JobLog log) {
        this.log = log;
    }

    JobLog log() {
        return log;
    }

    Coordinator.Hire hire(String name) {
        return new Coordinator.Hire(name, log, crew, this::fail);
    }

    /** Ends the job: the first cause is the one reported, and every computation stops at its next check. */
    void fail(Throwable cause) {
        failure.complete(cause);
        awaited.cancel(false);
    }

    boolean hasEnded() {
        return failure.isDone();
    }

    /** Runs an action as soon as the job fails, is cancelled or is done. */
    void whenEnded(Runnable action) {
        var unused = failure.thenRun(action);
    }

    boolean isReady() {
        return crew.isDone();
    }

    /** What ended the job, which may have reached the study as a mere cancellation. */
    Throwable cause(Throwable thrown) {
        return failure.getNow(thrown);
    }

    void dismiss() {
        failure.complete(new CancellationException("The job has ended."));
        var unused = crew.thenAccept(actors -> actors.coordinator().tell(new Coordinator.Dismiss()));
    }

    Crew crew() {
        return await(crew.copy());
    }

    <T> T atomistic(Function<AtomisticProblem, T> task) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        crew().atomistic().tell(new AtomisticActor.Query(problem -> answer.complete(task.apply(problem))));
        return await(answer);
    }

    <T> T harmonic(Function<HarmonicProblem, T> task) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        crew().harmonic().tell(new HarmonicActor.Query(problem -> answer.complete(task.apply(problem))));
        return await(answer);
    }

    RelaxationActor.Outcome relax(Stage stage, Solver.Method method, double alpha, int maxIterations, boolean resume) {
        CompletableFuture<RelaxationActor.Outcome> answer = new CompletableFuture<>();
        crew().relaxation()
                .tell(new RelaxationActor.Begin(stage, method, alpha, maxIterations, resume, answer::complete));
        return await(answer);
    }

    /** The Hessian at the atoms' present state, applied by the atomistic actor. */
    UnaryOperator<double[]> hessian() {
        UnaryOperator<double[]> hessian = atomistic(AtomisticProblem::linearize);
        return displacement -> atomistic(problem -> hessian.apply(displacement));
    }

    private <T> T await(CompletableFuture<T> answer) {
        awaited = answer;
        if (hasEnded()) {
            answer.cancel(false);
        }
        return answer.join();
    }
}
