package dev.sinclair.io;

import dev.sinclair.api.BadInputException;
import dev.sinclair.api.PotentialSpec;
import dev.sinclair.crystal.Elements;
import dev.sinclair.crystal.Lattice;
import dev.sinclair.potential.EamPotential;
import dev.sinclair.potential.LoadedPotential;
import dev.sinclair.potential.PairPotential;
import dev.sinclair.potential.Potential;
import dev.sinclair.potential.SiteSumPotential;
import dev.sinclair.potential.SpringPotential;
import dev.sinclair.potential.StillingerWeber;
import dev.sinclair.potential.ZhouEam;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the potential that a job names. */
public final class PotentialLoader {
    /** The largest potential file, before and after gzip is undone. */
    static final long MAX_BYTES = 128L << 20;

    private static final long CACHE_BYTES = 64L << 20;
    private static final int CACHE_FILES = 32;
    private static final int LISTED_ELEMENTS = 20;

    /** Parsed files by checksum, the least recently used first. */
    private static final Map<String, EamFile> CACHE = new LinkedHashMap<>(CACHE_FILES, 0.75f, true);

    private PotentialLoader() {}

    /**
     * The caller closes the potential.
     *
     * @param jobElements the host first; a species is an index into this list
     * @param nominal the lattice whose neighbour shells the springs join
     */
    public static LoadedPotential load(PotentialSpec spec, List<String> jobElements, Lattice nominal) {
        return load(spec, jobElements, nominal, () -> false);
    }

    /** The same, for a job that can be cancelled while it waits for LAMMPS. */
    public static LoadedPotential load(
            PotentialSpec spec, List<String> jobElements, Lattice nominal, BooleanSupplier cancelled) {
        if (spec instanceof PotentialSpec.Morse morse) {
            Potential potential = PairPotential.morse(morse.depth(), morse.alpha(), morse.r0(), morse.cutoff());
            return withoutFile(potential, morse.depth() == 1 && morse.r0() == 1);
        } else if (spec instanceof PotentialSpec.LennardJones lj) {
            Potential potential = PairPotential.lennardJones(lj.epsilon(), lj.sigma(), lj.cutoff());
            return withoutFile(potential, lj.epsilon() == 1 && lj.sigma() == 1);
        } else if (spec instanceof PotentialSpec.Springs springs) {
            return withoutFile(new SpringPotential(springs.stiffness(), nominal), true);
        } else if (spec instanceof PotentialSpec.Eam eam) {
            return eam(PotentialSearch.find(eam.file()), jobElements);
        } else if (spec instanceof PotentialSpec.Zhou) {
            return withoutFile(new EamPotential(ZhouEam.tables(jobElements)), false);
        } else if (spec instanceof PotentialSpec.StillingerWeber sw) {
            return stillingerWeber(PotentialSearch.find(sw.file()), jobElements);
        } else if (spec instanceof PotentialSpec.Custom custom) {
            return withoutFile(new SiteSumPotential(custom.potential(), jobElements), false);
        }
        LammpsProcess.Settings settings = LammpsProcess.Settings.of(System.getenv());
        return withoutFile(new LammpsPotential((PotentialSpec.Lammps) spec, jobElements, settings, cancelled), false);
    }

    /** Where each of the job's elements is among those of a potential. */
    static int[] indices(List<String> known, List<String> jobElements, String source) {
        int[] indices = new int[jobElements.size()];
        for (int species = 0; species < indices.length; species++) {
            indices[species] = Elements.indexOf(known, jobElements.get(species));
            if (indices[species] < 0) {
                String listed =
                        known.stream().limit(LISTED_ELEMENTS).map(Lines::quote).collect(Collectors.joining(", "));
                throw new BadInputException(source + " has no " + jobElements.get(species) + ", only " + listed
                        + ". Correct the element, or choose a potential that has it.");
            }
        }
        return indices;
    }

    private static LoadedPotential withoutFile(Potential potential, boolean reducedUnits) {
        return new LoadedPotential(potential, Optional.empty(), reducedUnits, List.of());
    }

    private static LoadedPotential eam(Path path, List<String> jobElements) {
        String name = path.toString();
        byte[] bytes = TextFiles.bytes(path, MAX_BYTES);
        String checksum = checksum(bytes);
        EamFile file = cached(checksum);
        if (file == null) {
            file = EamReader.parse(TextFiles.decode(bytes, name, MAX_BYTES), name);
            remember(checksum, file);
        }
        List<String> warnings = new ArrayList<>(file.warnings());
        Potential potential = new EamPotential(file.select(jobElements, name, warnings));
        return new LoadedPotential(potential, Optional.of(checksum), false, warnings);
    }

    private static LoadedPotential stillingerWeber(Path path, List<String> jobElements) {
        String name = path.toString();
        byte[] bytes = TextFiles.bytes(path, MAX_BYTES);
        StillingerWeber sites =
                StillingerWeberReader.parse(TextFiles.decode(bytes, name, MAX_BYTES), name, jobElements);
        return new LoadedPotential(
                new SiteSumPotential(sites, jobElements), Optional.of(checksum(bytes)), false, sites.warnings());
    }

    private static synchronized @Nullable EamFile cached(String checksum) {
        return CACHE.get(checksum);
    }

    private static synchronized void remember(String checksum, EamFile file) {
        CACHE.put(checksum, file);
        long bytes = 0;
        for (EamFile kept : CACHE.values()) {
            bytes += kept.bytes();
        }
        Iterator<EamFile> oldest = CACHE.values().iterator();
        while (bytes > CACHE_BYTES || CACHE.size() > CACHE_FILES) {
            bytes -= oldest.next().bytes();
            oldest.remove();
        }
    }

    private static String checksum(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
