package dev.sinclair.potential;

import java.util.List;
import java.util.Optional;

/**
 * A job's potential, ready for use.
 *
 * @param checksum the SHA-256 of its file as stored, in hexadecimal
 * @param reducedUnits true when its units are its own, not Å and eV
 * @param warnings what the user should know about the file
 */
public record LoadedPotential(
        Potential potential, Optional<String> checksum, boolean reducedUnits, List<String> warnings) {
    public LoadedPotential {
        warnings = List.copyOf(warnings);
    }
}
