package dev.sinclair.server.settings;

import dev.sinclair.api.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port. */
public record Endpoint(String host, int port) {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)localhost|::1|\\[::1]|127(\\.(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)){3}");
    private static final Pattern FORM = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+]):(\\d{1,5})");

    static Endpoint parse(String key, String text) {
        Matcher parts = FORM.matcher(text);
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 65535) {
            throw new BadInputException(key + ": give HOST:PORT, such as 127.0.0.1:8643, not \"" + text + "\".");
        }
        return new Endpoint(parts.group(1), port);
    }

    /** Judges by the spelling alone, since what a name resolves to can change. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    @Override
    public String toString() {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }
}
