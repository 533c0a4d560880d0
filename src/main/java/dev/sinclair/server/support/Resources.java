package dev.sinclair.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The server's files on the class path. */
public final class Resources {
    private Resources() {}

    /** The text of a file under {@code dev/sinclair/server}. */
    public static String text(String name) {
        try (InputStream in = Resources.class.getResourceAsStream("/dev/sinclair/server/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
