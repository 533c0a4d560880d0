package dev.sinclair.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A server in a child process, with a temporary data folder. */
final class SoakServer {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path folder = Files.createTempDirectory("sinclair-soak");
    private final Process process;
    private final URI address;

    /** What the process holds just after a full garbage collection. */
    record Footprint(double heapMebibytes, int threads, int openFiles) {}

    SoakServer(String launcher) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        launcher,
                        "serve",
                        "--port",
                        "0",
                        "--data",
                        folder.resolve("data").toString())
                .redirectError(log().toFile());
        builder.environment().remove("SINCLAIR_TOKEN");
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        Matcher url = Pattern.compile("http://127\\.0\\.0\\.1:\\d+")
                .matcher(Objects.toString(process.inputReader().readLine()));
        if (!url.find()) {
            throw new IOException("The server did not start. See " + log());
        }
        address = URI.create(url.group());
    }

    Path log() {
        return folder.resolve("log");
    }

    HttpResponse<String> call(String method, String route, String body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(address.resolve(route))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Duration.ofMinutes(5))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }

    JsonNode get(String route) throws IOException, InterruptedException {
        return json(call("GET", route, ""));
    }

    static JsonNode json(HttpResponse<String> response) throws IOException {
        return JSON.readTree(response.body());
    }

    Footprint footprint() throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process collect = new ProcessBuilder(jcmd, String.valueOf(process.pid()), "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (collect.waitFor() != 0) {
            throw new IOException("jcmd could not reach the server.");
        }
        String metrics = call("GET", "/metrics", "").body();
        return new Footprint(
                sum(metrics, "jvm_gc_live_data_size_bytes") / (1 << 20),
                (int) sum(metrics, "jvm_threads_live_threads"),
                (int) sum(metrics, "process_files_open_files"));
    }

    private static double sum(String metrics, String name) {
        return metrics.lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    /** Stops the server, and deletes its folder. */
    void discard() throws IOException, InterruptedException {
        process.destroy();
        process.waitFor();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
