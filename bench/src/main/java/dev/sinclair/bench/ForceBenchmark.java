package dev.sinclair.bench;

import dev.sinclair.api.Solver;
import dev.sinclair.kernel.Compute;
import dev.sinclair.potential.ForceField;
import java.util.Locale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One evaluation of energy and forces, and one Hessian product, on a {@link ForceWork}. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ForceBenchmark {
    @Param({"scalar", "vector"})
    public String kernels;

    /** The style and the field of the work. */
    @Param({"morse-shaken", "eam-shaken", "eam-elastic"})
    public String work;

    @Param("32000")
    public int atoms;

    @Param("1")
    public int threads;

    private ForceField field;
    private ForceField.Hessian hessian;
    private double[] positions;
    private double[] result;

    /** The work for these values of the parameters. */
    public static ForceWork work(String name, int atoms) {
        String[] words = name.toUpperCase(Locale.ROOT).split("-", 2);
        return ForceWork.of(ForceWork.Style.valueOf(words[0]), ForceWork.Field.valueOf(words[1]), atoms);
    }

    @Setup
    public void bind() {
        Solver.Kernels wanted = Solver.Kernels.valueOf(kernels.toUpperCase(Locale.ROOT));
        Compute compute = Compute.choose(wanted, atoms, threads, () -> false);
        if (wanted == Solver.Kernels.VECTOR && !compute.vector()) {
            throw new IllegalStateException("This JVM cannot run the vector kernels.");
        }
        ForceWork chosen = work(work, atoms);
        field = chosen.bind(compute);
        positions = chosen.positions();
        hessian = field.hessian(positions);
        result = new double[positions.length];
    }

    @Benchmark
    public double forces() {
        return field.evaluate(positions, result);
    }

    @Benchmark
    public double[] hessianProduct() {
        hessian.apply(positions, result);
        return result;
    }
}
