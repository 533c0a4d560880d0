package dev.sinclair.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Outside programs that tests use. A test that lacks one is skipped, or fails when the variable CI is true. */
public final class Programs {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(5);
    private static final Map<String, Optional<Path>> PYTHONS = new ConcurrentHashMap<>();

    private Programs() {}

    /** The program of this name on the PATH. */
    public static Path require(String name) {
        return present(onPath(name).findFirst(), name + " is not on the PATH");
    }

    /** A Python that can import this module, such as {@code ase}. */
    public static Path python(String module) {
        Optional<Path> python = PYTHONS.computeIfAbsent(
                module,
                key -> onPath("python3")
                        .filter(path ->
                                execute(Path.of("."), List.of(path.toString(), "-c", "import " + key)).exit == 0)
                        .findFirst());
        return present(python, "No python3 on the PATH has the module " + module);
    }

    /** Runs a program in a folder, and returns all that it printed. It must exit with 0. */
    public static String run(Path directory, Path program, String... arguments) {
        Outcome outcome = execute(
                directory,
                Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList());
        if (outcome.exit != 0) {
            throw new AssertionError(program + " exited with " + outcome.exit + ":\n" + outcome.output);
        }
        return outcome.output;
    }

    static <T> T present(Optional<T> found, String reason) {
        if (found.isEmpty() && Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(reason + ", and CI needs it.");
        }
        Assumptions.assumeTrue(found.isPresent(), reason + ".");
        return found.orElseThrow();
    }

    static Stream<Path> onPath(String name) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, name).toAbsolutePath())
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path));
    }

    private record Outcome(int exit, String output) {}

    private static Outcome execute(Path directory, List<String> command) {
        try {
            Path log = Files.createTempFile("test-output", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            // Open MPI starts sooner without its daemon and its search for network hardware.
            builder.environment().putAll(Map.of("OMPI_MCA_ess_singleton_isolated", "1", "OMPI_MCA_pml", "ob1"));
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                    throw new AssertionError(command + " did not end within " + TIME_LIMIT);
                }
                return new Outcome(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
