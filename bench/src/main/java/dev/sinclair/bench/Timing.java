package dev.sinclair.bench;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What JMH measured for one benchmark method with one set of parameters.
 *
 * @param benchmark the simple name of the class, a dot, and the method
 * @param seconds per call: the median of the iterations
 * @param bytes allocated per call
 */
public record Timing(String benchmark, SortedMap<String, String> parameters, double seconds, double bytes) {

    /** Runs the chosen benchmarks in JVMs like this one. JMH's own log goes to standard error. */
    public static List<Timing> measure(ChainedOptionsBuilder options) throws RunnerException {
        options.mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        Runner runner =
                new Runner(options.build(), OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
        return runner.run().stream().map(Timing::of).toList();
    }

    private static Timing of(RunResult run) {
        BenchmarkParams params = run.getParams();
        SortedMap<String, String> parameters = new TreeMap<>();
        params.getParamsKeys().forEach(key -> parameters.put(key, params.getParam(key)));
        Result<?> allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return new Timing(
                params.getBenchmark().substring(Timing.class.getPackageName().length() + 1),
                parameters,
                1e-6 * run.getPrimaryResult().getStatistics().getPercentile(50),
                allocation == null ? Double.NaN : allocation.getScore());
    }

    /** The value of a parameter, or the empty string. */
    public String parameter(String name) {
        return parameters.getOrDefault(name, "");
    }

    /** The timing that differs from this one only in the value of one parameter. */
    public Optional<Timing> twin(List<Timing> all, String name, String value) {
        SortedMap<String, String> wanted = new TreeMap<>(parameters);
        wanted.put(name, value);
        return all.stream()
                .filter(other -> other.benchmark.equals(benchmark) && other.parameters.equals(wanted))
                .findFirst();
    }
}
