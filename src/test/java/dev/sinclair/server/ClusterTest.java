package dev.sinclair.server;

import static dev.sinclair.server.Fixtures.energy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sinclair.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server and its workers on loopback, with TLS between them. */
class ClusterTest {
    private static final String PASSWORD = "for-this-test-only";
    private static final String JOB = Fixtures.WITH_FILE + "region.radius = 8, output.radius = 30\n";

    @TempDir
    Path folder;

    private final String serverAddress = "127.0.0.1:" + Api.freePort();

    /** Makes a key in the way that the documentation does. */
    private Path keyStore(String name) {
        Path store = folder.resolve(name + ".p12");
        Programs.run(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "node",
                "-dname",
                "CN=sinclair",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD);
        return store;
    }

    private String[] node(Path keys, Path trusted, boolean worker) throws IOException {
        return new String[] {
            "slots=" + (worker ? 1 : 0),
            "cluster.listen=" + (worker ? "127.0.0.1:" + Api.freePort() : serverAddress),
            "cluster.join=" + (worker ? serverAddress : ""),
            "cluster.stable-after=2s",
            "cluster.tls.key-store=" + keys,
            "cluster.tls.trust-store=" + trusted,
            "cluster.tls.password-file=" + Files.writeString(folder.resolve("password"), PASSWORD)
        };
    }

    @Test
    void aSweepSurvivesTheLossOfAWorkerAndThenOfTheServer() throws IOException {
        Path keys = keyStore("cluster");
        String[][] settings = {node(keys, keys, false), node(keys, keys, true), node(keys, keys, true)};
        try (ServerProcess server = new ServerProcess(folder.resolve("server"), settings[0]);
                ServerProcess doomed = new ServerProcess(folder.resolve("doomed"), settings[1]);
                ServerProcess survivor = new ServerProcess(folder.resolve("survivor"), settings[2])) {
            Api api = server.awaitHealth();
            Api.await(api::status, status -> status.path("workers").size() == 2);
            Files.writeString(folder.resolve("pairs.eam.alloy"), Fixtures.eam(0.3));
            api.put("/api/files/pairs.eam.alloy", Fixtures.eam(0.3)).expect(201);
            List<Double> strains =
                    IntStream.range(0, 24).mapToObj(i -> i / 2000.0).toList();
            String sweep = api.post("/api/sweeps", Fixtures.sweep(JOB, "{'load.strain.xx': " + strains + "}"))
                    .id();

            killDuringAJob(doomed, api);
            JsonNode rows = api.finishedSweep(sweep).path("rows");

            assertThat(rows.findValuesAsText("state")).hasSize(strains.size()).containsOnly("done");
            for (int i = 0; i < strains.size(); i++) {
                JsonNode expected = Fixtures.run(folder, JOB + "load.strain.xx = " + strains.get(i));
                assertThat(rows.get(i).path("load.strain.xx").asDouble()).isEqualTo(strains.get(i));
                assertThat(energy(rows.get(i))).isCloseTo(energy(expected), within(1e-10));
            }
            assertThat(api.get("/api/jobs/"
                                    + rows.get(strains.size() - 1).path("id").asText() + "/files/relaxed.xyz")
                            .body()
                            .lines())
                    .hasSameSizeAs(Files.readAllLines(folder.resolve("reference-out/relaxed.xyz")));
            assertThat(server.jobsLogged("Ended")).containsExactlyInAnyOrderElementsOf(rows.findValuesAsText("id"));
            assertThat(server.jobsLogged("Interrupted")).isNotEmpty().isSubsetOf(survivor.jobsLogged("Solving"));
            assertThat(api.status().path("workers")).hasSize(1);

            String held = api.running(api.submit(Fixtures.ENDLESS)).path("id").asText();
            server.kill();
            server.start();
            server.awaitHealth();
            assertThat(api.running(held).path("attempt").asInt()).isEqualTo(2);
            api.delete("/api/jobs/" + held).expect(200);
            api.result(api.submit(Fixtures.SMALL));
        }
    }

    /** Freezes the worker to see whether it holds a job, so that the kill cannot fall between two. */
    private static void killDuringAJob(ServerProcess worker, Api api) {
        Api.await(() -> worker.jobsLogged("Solving").size(), started -> started >= 2);
        Api.await(
                () -> {
                    worker.signal("STOP");
                    Api.pause(1000);
                    List<String> started = worker.jobsLogged("Solving");
                    boolean holdsOne = !api.job(started.get(started.size() - 1)).has("ended");
                    worker.signal(holdsOne ? "KILL" : "CONT");
                    return holdsOne;
                },
                killed -> killed);
    }

    @Test
    void aWorkerWithAnUntrustedKeyCannotJoin() throws IOException {
        Path keys = keyStore("cluster");
        Path otherKeys = keyStore("other");
        try (Server server = Fixtures.start(folder.resolve("server"), node(keys, keys, false));
                Server stranger = Fixtures.start(folder.resolve("stranger"), node(otherKeys, keys, true));
                Server member = Fixtures.start(folder.resolve("member"), node(keys, keys, true))) {
            Api api = new Api(server.address());
            api.result(api.submit(Fixtures.SMALL));
            // The stranger started first, and has had longer than the member needed.
            Api.pause(2000);
            new Api(member.address()).get("/health").expect(200);
            assertThat(new Api(stranger.address()).get("/health").problem(503)).contains("no connection");
            assertThat(api.status().path("workers")).hasSize(1);
        }
    }
}
