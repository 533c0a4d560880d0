package dev.sinclair.server.intake;

import dev.sinclair.server.store.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** LAMMPS commands name their files as bare words. */
public final class CommandFiles {
    private CommandFiles() {}

    /** The words that could name a file in the folder where the commands run. */
    public static List<String> candidates(List<String> commands) {
        return commands.stream()
                .flatMap(Pattern.compile("[\\s\"']+")::splitAsStream)
                .filter(InputFile::isName)
                .distinct()
                .toList();
    }

    /** Fills that folder with copies, since the commands may write where they run. */
    public static void copy(Collection<Path> files, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Path file : files) {
            Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
