package dev.sinclair.io;

import dev.sinclair.api.BadInputException;
import dev.sinclair.crystal.Snapshot;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a structure file: extended or plain XYZ, LAMMPS data or dump, or POSCAR, told apart by content. */
public final class StructureReader {
    /** The largest file, before and after gzip is undone. */
    static final long MAX_BYTES = 256L << 20;

    static final int MAX_ATOMS = 2_000_000;
    private static final int HEADER_LINES = 60;

    private StructureReader() {}

    /** The atoms of the file's last frame. A LAMMPS type that nothing names keeps its number as its element. */
    public static Snapshot read(Path file) {
        return parse(TextFiles.read(file, MAX_BYTES), file.toString());
    }

    static Snapshot parse(String text, String name) {
        Lines lines = new Lines(text, name);
        Lines.Mark start = lines.mark();
        Function<Lines, Snapshot> reader = format(lines);
        lines.reset(start);
        return reader.apply(lines);
    }

    private static Function<Lines, Snapshot> format(Lines lines) {
        Lines.Mark start = lines.mark();
        if (PoscarReader.recognises(lines)) {
            return PoscarReader::read;
        }
        lines.reset(start);
        lines.expect("any atom");
        if (lines.is(0, "ITEM:")) {
            return DumpReader::read;
        }
        boolean counted = lines.count() == 1 && lines.isCount(0);
        boolean atoms = false;
        for (int line = 0; line < HEADER_LINES; line++, lines.nextFilled()) {
            atoms |= lines.count() == 2 && lines.is(1, "atoms");
            if ((atoms && !counted) || lines.is(2, "xlo")) {
                return DataReader::read;
            }
        }
        if (counted) {
            return XyzReader::read;
        }
        throw new BadInputException(lines.name() + " is in no known structure format, or its header is damaged."
                + " Give extended or plain XYZ, a LAMMPS data file or text dump, or a POSCAR.");
    }
}
