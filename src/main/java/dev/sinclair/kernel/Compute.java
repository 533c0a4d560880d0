package dev.sinclair.kernel;

import dev.sinclair.api.Solver;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** How one job may use the machine: which kernels, how many threads, and whether it should stop. */
public record Compute(boolean vector, int threads, BooleanSupplier cancelled) {
    public static final Compute SERIAL = new Compute(false, 1, () -> false);

    /**
     * From about this many free atoms, what vector kernels save in a typical solve repays the second or two that a new JVM
     * takes to compile them.
     */
    private static final long VECTOR_FROM_ATOMS = 60_000;

    /** The kernels for a job: {@code auto} takes vector ones when the job is long enough to repay their compilation. */
    public static Compute choose(Solver.Kernels kernels, long freeAtoms, int threads, BooleanSupplier cancelled) {
        boolean wanted =
                kernels == Solver.Kernels.VECTOR || (kernels == Solver.Kernels.AUTO && freeAtoms >= VECTOR_FROM_ATOMS);

        return new Compute(wanted && SimdSupport.USABLE, threads, cancelled);
    }

    /** The same threads, on the scalar kernels. */
    public Compute scalar() {
        return new Compute(false, threads, cancelled);
    }

    /** Where share number {@code index} begins, when {@code count} items are split into equal shares. */
    public static int share(int count, int index, int shares) {
        return (int) ((long) count * index / shares);
    }

    /** Long loops call this, so that a cancelled job ends soon. */
    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("The job was cancelled.");
        }
    }

    /** Runs tasks 0 to {@code count - 1} on up to {@link #threads} threads, and waits for all of them. */
    public void parallel(int count, IntConsumer task) {
        int lanes = Math.min(threads, count);
        IntConsumer lane = first -> {
            for (int index = first; index < count; index += lanes) {
                checkCancelled();
                task.accept(index);
            }
        };
        if (lanes == 1) {
            lane.accept(0);
        } else {
            IntStream.range(0, lanes).parallel().forEach(lane);
        }
    }
}
