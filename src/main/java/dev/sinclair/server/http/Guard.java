package dev.sinclair.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinclair.server.settings.Endpoint;
import dev.sinclair.server.settings.Settings;
import dev.sinclair.server.support.Refusal;
import dev.sinclair.server.support.Sha256;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;

/** Decides who may use the server, before any route runs. */
final class Guard {
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Optional<String> tokenHash;

    Guard(Optional<Settings.Secret> token) {
        tokenHash = token.map(secret -> Sha256.of(secret.value()));
    }

    void check(Context context) {
        context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        String host = Objects.requireNonNullElse(context.header("Host"), "localhost");
        // A page can point a name of its own at 127.0.0.1, and so become "the same origin".
        if (tokenHash.isEmpty() && !Endpoint.isLoopback(host.replaceFirst(":\\d+$", ""))) {
            throw new Refusal(403, "Without a token, the server answers only to localhost and 127.0.0.1.");
        }
        if (isPublic(context)) {
            return;
        }
        if (isForeign(context, host)) {
            throw new Refusal(403, "A page from another origin may not use this server.");
        }
        if (tokenHash.isPresent()
                && !MessageDigest.isEqual(
                        tokenHash.get().getBytes(UTF_8),
                        Sha256.of(bearer(context)).getBytes(UTF_8))) {
            throw new Refusal(401, "Send the server's token in the header \"Authorization: Bearer TOKEN\".");
        }
    }

    /** What holds no data: the dashboard's own files, the API's description and the health. */
    private static boolean isPublic(Context context) {
        return context.req().getMethod().matches("GET|HEAD")
                && context.path().matches("/|/health|/openapi\\.json|/dashboard/[a-z.-]+");
    }

    /** Browsers say where a request comes from; other clients send neither header. */
    private static boolean isForeign(Context context, String host) {
        String site = context.header("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = context.header("Origin");
        return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
    }

    private static String bearer(Context context) {
        String header = Objects.requireNonNullElse(context.header("Authorization"), "");
        return header.regionMatches(true, 0, "Bearer ", 0, 7)
                ? header.substring(7).strip()
                : "";
    }
}
