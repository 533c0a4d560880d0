package dev.sinclair.server;

import static dev.sinclair.server.Fixtures.SMALL;
import static dev.sinclair.server.Fixtures.energy;
import static dev.sinclair.server.Fixtures.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sinclair.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps, and the clients that ship with the server. */
class SweepAndSubmitTest {
    private static Server server;
    private static Api api;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        server = Fixtures.start(data, "limits.sweep=8");
        api = new Api(server.address());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private Fixtures.Printed submit(String job, String... options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(
                "submit",
                Files.writeString(folder.resolve("job.conf"), job),
                "--server",
                server.address(),
                "--out",
                folder.resolve("out")));
        arguments.addAll(List.of(options));
        return Fixtures.sinclair(arguments.toArray());
    }

    @Test
    void aSweepHasARowForEachCombinationAndNoNumberForAFailedJob() throws IOException {
        String id = api.post(
                        "/api/sweeps",
                        sweep(SMALL, "{'defects.0.at': [[0, 0], [1, 0]], 'solver.max-iterations': [100, 1]}"))
                .id();
        JsonNode rows = api.finishedSweep(id).path("rows");

        assertThat(rows.findValuesAsText("state")).containsExactly("done", "failed", "done", "failed");
        assertThat(rows.get(2).path("defects.0.at")).hasToString("[1,0]");
        assertThat(energy(rows.get(2)))
                .isCloseTo(energy(Fixtures.run(folder, SMALL.replace("[0, 0]", "[1, 0]"))), within(1e-10));
        assertThat(energy(rows.get(2))).isNotEqualTo(energy(rows.get(0)));
        assertThat(rows.get(1).fieldNames())
                .toIterable()
                .containsExactly("defects.0.at", "solver.max-iterations", "state", "outcome", "message", "id");
        assertThat(api.with("Accept", "text/csv").get("/api/sweeps/" + id).body())
                .startsWith("defects.0.at,solver.max-iterations,state,outcome,stable,formation-energy,")
                .contains(
                        "\r\n\"[1,0]\",100,done,converged,true," + energy(rows.get(2)) + ",",
                        "\r\n\"[1,0]\",1,failed,max-iterations,,,");
    }

    @Test
    void jobsThatShareAnEstimateGetTheOneTheyWouldGetAlone() {
        String id = api.post(
                        "/api/sweeps",
                        sweep(
                                SMALL,
                                "{'region.radius': [4, 6], 'load.strain.xx': [0, 0.01], 'defects.0.at': [[0, 0], [1, 0]]}"))
                .id();
        JsonNode last = api.job(api.finishedSweep(id).at("/rows/7/id").asText());
        String alone = api.submit(SMALL.replace("[0, 0]", "[1, 0]") + "region.radius = 6, load.strain.xx = 0.01");
        assertThat(last.required("estimated-memory")).isEqualTo(api.ended(alone).get("estimated-memory"));
    }

    @Test
    void submitSendsAStructureFile() throws IOException {
        double expected = energy(Fixtures.run(folder, SMALL));
        Fixtures.Printed printed =
                submit(SMALL + "defects = [{ type = structure, file = \"reference-out/relaxed.xyz\" }]", "--json");
        assertThat(printed.exit()).as(printed.err()).isZero();
        assertThat(energy(printed.json())).isCloseTo(expected, within(1e-7));
    }

    @Test
    void aBadSweepStoresNothing() {
        double before = api.metric("sinclair_server_jobs_accepted_total");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'region.radius': [4, -1]}"))
                        .problem(400))
                .contains("region.radius=-1");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'region.radius': [3, 4, 5], 'load.steps': [1, 2, 3]}"))
                        .problem(413))
                .contains("9 jobs");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'region.radius': []}"))
                        .problem(400))
                .contains("at least one");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'region.radius': [3], 'region.radius': [4]}"))
                        .problem(400))
                .contains("Duplicate");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'defects.0.at': [[1, 0]], 'defects': [[]]}"))
                        .problem(400))
                .contains("overwrite");
        assertThat(api.post("/api/sweeps", sweep(SMALL, "{'region.radius': [4, 20000]}"))
                        .problem(413))
                .contains("region.radius=20000");
        assertThat(api.post("/api/sweeps", SMALL).problem(400)).contains("JSON");
        assertThat(api.metric("sinclair_server_jobs_accepted_total")).isEqualTo(before);
    }

    @Test
    void aSweepIsMadeOnceAndCancelledAsAWhole() {
        Api keyed = api.with("Idempotency-Key", "sweep");
        String body = sweep(Fixtures.ENDLESS, "{'load.strain.yy': [0, 0.001, 0.002]}");
        String id = keyed.post("/api/sweeps", body).id();
        assertThat(keyed.post("/api/sweeps", body).id()).isEqualTo(id);
        assertThat(api.delete("/api/sweeps/" + id)
                        .json()
                        .at("/counts/cancelled")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void submitSendsTheJobsFilesWithoutPublishingThem() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("my potentials")).resolve("pairs (2).eam.alloy"),
                Fixtures.eam(0.3));
        String job = Fixtures.WITH_FILE.replace("pairs", "my potentials/pairs (2)");
        Fixtures.Printed printed = submit(job, "--json", "--set", "region.radius=5");

        assertThat(printed.exit()).as(printed.err()).isZero();
        assertThat(energy(printed.json()))
                .isCloseTo(energy(Fixtures.run(folder, job + "region.radius = 5")), within(1e-10));
        assertThat(folder.resolve("out/result.json")).hasContent(printed.out());
        assertThat(folder.resolve("out/relaxed.xyz")).isNotEmptyFile();
        assertThat(api.post("/api/jobs", Fixtures.WITH_FILE.replace("pairs", "pairs (2)"))
                        .problem(400))
                .contains("has no file");
    }

    @Test
    void submitSweepsOverFilesOfAJobWithAnInclude() throws IOException {
        Files.writeString(folder.resolve("pairs.eam.alloy"), Fixtures.eam(0.3));
        Files.writeString(folder.resolve("deep.eam.alloy"), Fixtures.eam(0.6));
        Files.writeString(folder.resolve("base.conf"), Fixtures.WITH_FILE);
        Fixtures.Printed printed =
                submit("include \"base.conf\"", "--json", "--vary", "potential.file=[pairs.eam.alloy, deep.eam.alloy]");

        assertThat(printed.exit()).as(printed.err()).isZero();
        JsonNode rows = printed.json().path("rows");
        assertThat(energy(rows.get(1))).isCloseTo(2 * energy(rows.get(0)), within(1e-7));
        assertThat(Files.readAllLines(folder.resolve("out/table.csv"))).hasSize(3);
    }

    @Test
    void submitRefusesASweepWhoseListIndexWouldChangeItsMeaning() throws IOException {
        Files.writeString(
                folder.resolve("base.conf"),
                SMALL + "defects = [{ type = vacancy, at = [[0, 0], [1, 0]] }, { type = vacancy, at = [-1, 0] }]");
        Fixtures.Printed printed = submit("include \"base.conf\"", "--vary", "defects.1.at=[[2, 0]]");
        assertThat(printed.exit()).isEqualTo(2);
        assertThat(printed.err()).contains("entry of its own");
    }

    @Test
    void submitExitsAsRunDoes() throws IOException {
        assertThat(submit(Fixtures.UNCONVERGED).exit()).isEqualTo(3);
        Fixtures.Printed unstable = submit(SMALL + "crystal.lattice = square, potential.cutoff = 1.3");
        assertThat(unstable.exit()).as(unstable.err()).isEqualTo(3);
        assertThat(unstable.out()).contains("unstable-crystal");
        assertThat(submit(SMALL, "--vary", "solver.max-iterations=[100, 1]").exit())
                .isEqualTo(3);
        assertThat(submit(SMALL + "defects = [{ type = vacancy, at = [0.3, 0.1] }]")
                        .exit())
                .isEqualTo(2);
        assertThat(submit(SMALL, "--vary", "region.radius=4").err()).contains("key=[value, value]");
        Fixtures.Printed oversized = submit(SMALL, "--set", "region.radius=20000");
        assertThat(oversized.exit()).isEqualTo(2);
        assertThat(oversized.err()).contains("memory").doesNotContain("Exception");
    }

    @Test
    void thePythonExampleLoadsTheResultIntoAse() throws IOException {
        Path python = Programs.python("ase");
        String printed = Programs.run(
                folder,
                python,
                Path.of("docs/examples/server_client.py").toAbsolutePath().toString(),
                server.address().toString());
        JsonNode result =
                api.result(api.get("/api/jobs?limit=1").json().at("/jobs/0/id").asText());
        assertThat(printed)
                .contains(String.format(Locale.ROOT, "%.5f eV", energy(result)), result.path("atoms") + " free atoms");
    }
}
