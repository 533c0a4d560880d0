package dev.sinclair.server.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinclair.api.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only reads settings: nothing here opens a socket, whatever address they hold. */
class SettingsReaderTest {
    private static final String TOKEN = "a-token-for-this-test-only";

    private static Settings read(String... overrides) {
        return SettingsReader.read(Optional.empty(), List.of(overrides), Optional.empty());
    }

    @Test
    void theDefaultIsLoopbackWithNoCommandsAndNoCluster() {
        assertThat(read().http().host()).isEqualTo("127.0.0.1");
        assertThat(read().allowCommands()).isFalse();
        assertThat(read().cluster()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "", "node.invalid", "127.0.0.1.invalid", "127.0.0.256"})
    void anyOtherAddressNeedsAToken(String host) {
        assertThatThrownBy(() -> read("host=" + host))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a token");
        Settings settings = SettingsReader.read(Optional.empty(), List.of("host=" + host), Optional.of(TOKEN));
        assertThat(settings.token()).map(Settings.Secret::value).contains(TOKEN);
        assertThat(settings.toString()).doesNotContain(TOKEN);
    }

    @Test
    void nodesBeyondLoopbackNeedTls() {
        assertThatThrownBy(() -> read("cluster.listen=node.invalid:8643")).hasMessageContaining("need TLS");
        assertThatThrownBy(() -> read("cluster.listen=127.0.0.1:8644", "cluster.join=node.invalid:8643"))
                .hasMessageContaining("need TLS");
        assertThat(read("cluster.listen=127.0.0.1:8644", "cluster.join=localhost:8643")
                        .isWorker())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "slot=2, slots",
        "slots=0, no job would run",
        "slots=many, slots",
        "retention=30, needs a unit",
        "memory=900TiB, heap",
        "job-memory=900TiB, at most",
        "port=70000, 65535",
        "cluster.join=127.0.0.1:1, cluster.listen",
        "cluster.listen=8643, HOST:PORT",
        "token-file=no-such-file, no-such-file",
        "slots, key=value"
    })
    void aBadSettingIsNamed(String override, String hint) {
        assertThatThrownBy(() -> read(override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(hint);
    }

    @Test
    void aShortTokenIsRefused() {
        assertThatThrownBy(() -> SettingsReader.read(Optional.empty(), List.of(), Optional.of("short")))
                .hasMessageContaining("16 to 512");
    }

    @ParameterizedTest
    @ValueSource(strings = {"config/server.conf", "config/server-worker.conf"})
    void theShippedFilesReadAndYieldToOverrides(String file) {
        Settings settings =
                SettingsReader.read(Optional.of(Path.of(file)), List.of("retention=forever"), Optional.empty());
        assertThat(settings.retention()).isEmpty();
        assertThat(settings.isWorker()).isEqualTo(file.contains("worker"));
    }
}
