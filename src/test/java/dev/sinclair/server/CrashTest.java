package dev.sinclair.server;

import static dev.sinclair.server.Fixtures.SMALL;
import static dev.sinclair.server.Fixtures.energy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server is killed again and again while clients submit and jobs run. */
class CrashTest {
    private static final int KILLS = 20;
    private static final int BACKLOG = 6;

    /** The last one takes long enough to be running at most kills. */
    private static final List<String> JOBS = List.of(
            SMALL,
            SMALL + "region.radius = 5",
            SMALL + "load.strain.xx = 0.01",
            SMALL + "region.radius = 8, load { strain.yy = 0.01, steps = 4 }");

    /** The index in {@link #JOBS} of each job that got a 202. */
    private final Map<String, Integer> accepted = new ConcurrentHashMap<>();

    /** Each job as it was first seen to have ended. */
    private final Map<String, JsonNode> endings = new ConcurrentHashMap<>();

    private volatile boolean loading = true;

    @Test
    void everyAcceptedJobEndsOnceWithTheResultOfTheCommandLine(@TempDir Path folder) throws Exception {
        List<JsonNode> expected = new ArrayList<>();
        for (String job : JOBS) {
            expected.add(Fixtures.run(folder, job));
        }
        Random random = new Random(6);
        ExecutorService clients = Executors.newFixedThreadPool(2);
        try (ServerProcess server = new ServerProcess(folder, "slots=2")) {
            Api api = server.api();
            List<Future<?>> load = List.of(
                    clients.submit(() -> submitUntilTold(api, "a")), clients.submit(() -> submitUntilTold(api, "b")));
            for (int kill = 0; kill < KILLS; kill++) {
                server.awaitHealth();
                // Every other life is sure to get as far as ending a job, however slow the machine.
                int before = endings.size();
                if (kill % 2 == 0) {
                    Api.await(endings::size, count -> count > before);
                }
                Api.pause(random.nextInt(600));
                server.kill();
                server.start();
            }
            loading = false;
            for (Future<?> client : load) {
                client.get();
            }
            server.awaitHealth();

            accepted.forEach((id, kind) -> {
                JsonNode result = api.result(id);
                assertThat(energy(result)).isCloseTo(energy(expected.get(kind)), within(1e-10));
                assertThat(result.get("job")).isEqualTo(expected.get(kind).get("job"));
                assertThat(api.get("/api/jobs/" + id + "/files/result.json").json())
                        .isEqualTo(result);
                assertThat(api.get("/api/jobs/" + id + "/files/relaxed.xyz")
                                .body()
                                .lines())
                        .hasSize(2
                                + result.path("atoms").asInt()
                                + result.path("pad-atoms").asInt());
            });
            endings.forEach((id, first) -> assertThat(api.job(id)).isEqualTo(first));
            JsonNode counts = api.status().path("jobs");
            assertThat(counts.valueStream().mapToInt(JsonNode::asInt).sum())
                    .as("one job for each key")
                    .isEqualTo(accepted.size());
            assertThat(server.jobsLogged("Ended"))
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .isSubsetOf(accepted.keySet());
            assertThat(server.jobsLogged("Interrupted"))
                    .as("attempts that a kill cut short")
                    .hasSizeGreaterThan(KILLS / 4);
            System.out.printf(
                    "%d kills, %d jobs, %d attempts cut short%n",
                    KILLS, accepted.size(), server.jobsLogged("Interrupted").size());
        } finally {
            clients.shutdownNow();
        }
    }

    /** Keeps a backlog on the server. A request that gets no answer is sent again with its key. */
    private void submitUntilTold(Api api, String client) {
        Deque<String> open = new ArrayDeque<>();
        for (int count = 0; loading; count++) {
            int kind = count % JOBS.size();
            Api keyed = api.with("Idempotency-Key", client + count);
            String id = Api.await(() -> keyed.submit(JOBS.get(kind)), any -> true);
            accepted.put(id, kind);
            open.add(id);
            if (open.size() >= BACKLOG) {
                endings.put(open.element(), api.ended(open.remove()));
            }
        }
    }

    @Test
    void aLongJobResumesFromItsCheckpoint(@TempDir Path folder) throws IOException {
        try (ServerProcess server = new ServerProcess(folder)) {
            Api api = server.awaitHealth();
            String id = api.submit(Fixtures.ENDLESS);
            Api.await(
                    () -> Files.exists(folder.resolve("data/work").resolve(id).resolve("checkpoint")),
                    exists -> exists);
            server.stop();
            server.start();
            server.awaitHealth();
            assertThat(api.running(id).path("attempt").asInt()).isEqualTo(2);
            Api.await(() -> api.metric("sinclair_solver_iterations_total"), iterations -> iterations > 20);
            api.delete("/api/jobs/" + id).expect(200);

            Matcher first = Pattern.compile("\"iteration\":(\\d+)")
                    .matcher(api.get("/api/jobs/" + id + "/events").body());
            assertThat(first.find()).isTrue();
            assertThat(Integer.parseInt(first.group(1))).isGreaterThan(1);
            assertThat(server.jobsLogged("Interrupted"))
                    .as("an orderly stop is no interruption")
                    .isEmpty();
        }
    }
}
