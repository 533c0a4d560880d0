package dev.sinclair.bench;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Prints a Markdown table with a row for each benchmark that has a parameter {@code kernels}: the vector kernel, its
 * scalar twin, and for forces on one thread LAMMPS. The arguments are those of JMH.
 */
public final class KernelReport {
    private KernelReport() {}

    public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
        CommandLineOptions given = new CommandLineOptions(arguments);
        ChainedOptionsBuilder options = new OptionsBuilder().parent(given);
        if (given.getIncludes().isEmpty()) {
            options.include("ForceBenchmark").include("GreenSumBenchmark");
        }
        System.out.print(table(Timing.measure(options)));
    }

    /** Runs LAMMPS for the rows that need it. */
    public static String table(List<Timing> timings) {
        StringBuilder table = new StringBuilder("Java " + Runtime.version() + ". Times and bytes are per call.\n\n")
                .append("| Benchmark | Case | Vector, ms | Scalar, ms | LAMMPS /opt, ms | Scalar / vector")
                .append(" | LAMMPS / vector | Vector, bytes | Scalar, bytes |\n")
                .append("|---".repeat(9))
                .append("|\n");
        for (Timing vector : timings) {
            if (vector.parameter("kernels").equals("vector")) {
                table.append(row(vector, vector.twin(timings, "kernels", "scalar")));
            }
        }
        return table.toString();
    }

    private static String row(Timing vector, Optional<Timing> twin) {
        double scalar = twin.map(Timing::seconds).orElse(Double.NaN);
        double lammps = Double.NaN;
        if (vector.benchmark().equals("ForceBenchmark.forces")
                && vector.parameter("threads").equals("1")) {
            int atoms = Integer.parseInt(vector.parameter("atoms"));
            lammps = LammpsForces.seconds(ForceBenchmark.work(vector.parameter("work"), atoms));
        }
        String label = vector.parameters().entrySet().stream()
                .filter(parameter -> !parameter.getKey().equals("kernels"))
                .map(Object::toString)
                .collect(Collectors.joining(", "));
        return Stream.of(
                        vector.benchmark(),
                        label,
                        cell("%.3f", 1e3 * vector.seconds()),
                        cell("%.3f", 1e3 * scalar),
                        cell("%.3f", 1e3 * lammps),
                        cell("%.2f", scalar / vector.seconds()),
                        cell("%.2f", lammps / vector.seconds()),
                        cell("%.0f", vector.bytes()),
                        cell("%.0f", twin.map(Timing::bytes).orElse(Double.NaN)))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String cell(String format, double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
    }
}
