package dev.sinclair.server.http;

import dev.sinclair.server.support.Folders;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The example jobs on the class path. */
final class ExampleJobs {
    private static final String FOLDER = "dev/sinclair/examples";

    record Example(String name, String text) {}

    private ExampleJobs() {}

    static List<Example> all() throws IOException, URISyntaxException {
        Path classes = Path.of(ExampleJobs.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(classes)) {
            return read(classes.resolve(FOLDER));
        }
        try (FileSystem jar = FileSystems.newFileSystem(classes)) {
            return read(jar.getPath(FOLDER));
        }
    }

    private static List<Example> read(Path folder) throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Path file : Folders.list(folder)) {
            String name = file.getFileName().toString();
            if (name.endsWith(".conf")) {
                examples.add(new Example(name.substring(0, name.lastIndexOf('.')), Files.readString(file)));
            }
        }
        return examples;
    }
}
