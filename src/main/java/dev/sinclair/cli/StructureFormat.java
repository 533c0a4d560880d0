package dev.sinclair.cli;

import dev.sinclair.api.Result;
import dev.sinclair.io.Json;
import dev.sinclair.io.StructureWriter;
import java.io.IOException;

/** The further formats that a result's atoms can be written in. */
enum StructureFormat {
    LAMMPS,
    POSCAR;

    String file() {
        return this == LAMMPS ? "relaxed.data" : "POSCAR";
    }

    void write(Result result, Appendable out) throws IOException {
        if (this == LAMMPS) {
            StructureWriter.lammpsData(result, out);
        } else {
            StructureWriter.poscar(result, out);
        }
    }

    @Override
    public String toString() {
        return Json.word(this);
    }
}
