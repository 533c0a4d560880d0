package dev.sinclair.server.store;

import dev.sinclair.api.BadInputException;
import java.util.regex.Pattern;

/** One version of a file that a job reads. Both parts are safe as path elements. */
public record InputFile(String name, String sha256) {
    private static final Pattern NAME = Pattern.compile("(?![. ])[ -~&&[^/\\\\:*?\"<>|]]{1,200}(?<![. ])");

    public InputFile {
        requireName(name);
        if (!sha256.matches("[0-9a-f]{64}")) {
            throw new BadInputException("A file's SHA-256 is 64 hexadecimal digits in lower case.");
        }
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** The plain name that stands for a path on a client's machine. */
    public static String nameFor(String path) {
        return path.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^ -~]|[:*?\"<>|]|^[. ]|[. ]$", "_");
    }

    public static String requireName(String text) {
        if (!isName(text)) {
            throw new BadInputException(
                    "\"" + text + "\" is not a plain file name. Use up to 200 ASCII characters, with no"
                            + " folder, none of \\ : * ? \" < > |, and no dot or space at either end.");
        }
        return text;
    }
}
