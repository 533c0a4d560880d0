package dev.sinclair.server.support;

import java.util.List;
import java.util.Locale;

/** Byte counts for messages. */
public final class Sizes {
    private static final List<String> UNITS = List.of("bytes", "KiB", "MiB", "GiB", "TiB");

    private Sizes() {}

    public static String format(long bytes) {
        double size = (double) bytes;
        int unit = 0;
        for (; size >= 1024 && unit < UNITS.size() - 1; unit++) {
            size /= 1024;
        }
        return String.format(Locale.ROOT, size == Math.rint(size) ? "%.0f %s" : "%.1f %s", size, UNITS.get(unit));
    }
}
