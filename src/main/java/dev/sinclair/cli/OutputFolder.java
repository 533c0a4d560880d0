package dev.sinclair.cli;

import dev.sinclair.api.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder that is known to be writable before any work starts. One made here is removed again if it stays empty. */
final class OutputFolder implements AutoCloseable {
    /** Writes files into a folder. */
    interface Writes {
        void into(Path folder) throws IOException;
    }

    private final Path path;
    private final boolean existed;

    OutputFolder(Path path, List<String> files) {
        this.path = path;
        existed = Files.exists(path);
        write(folder -> {
            Files.createDirectories(folder);
            Files.delete(Files.createFile(folder.resolve(".probe-" + System.nanoTime())));
            for (String name : files) {
                if (Files.isDirectory(folder.resolve(name))) {
                    throw new IOException(name + " is a folder");
                }
            }
        });
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    void write(Writes writes) {
        try {
            writes.into(path);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write into " + path + ": " + reason(e) + ". Choose another folder with --out.", e);
        }
    }

    static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? "its folder does not exist and cannot be made" : reason;
    }

    @Override
    public void close() {
        if (!existed) {
            // This fails, as it should, on a folder with anything in it.
            boolean unused = path.toFile().delete();
        }
    }
}
