package dev.sinclair.bench;

import java.io.IOException;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A defect in periodic LAMMPS cells, on LAMMPS's best terms: the smallest cell whose converged energy is accurate
 * enough, conjugate gradients stopped at the first step that is, and the faster of one process and one per core.
 *
 * @param cell the commands that build the defect in a cell of the given even size, and set the potential
 * @param relaxBox the command that lets the box relax
 * @param limit the formation energy in the infinite crystal
 */
record Supercell(
        IntFunction<String> cell, int dimension, int firstSize, String relaxBox, double limit, double accuracy) {
    /** Beyond this, the size comes from the error's fall as 1/N rather than from converged runs. */
    private static final int MOST_SEARCHED_ATOMS = 12_000;

    private static final double SHORT_SECONDS = 10;

    /** Takes the cohesive energy from the cell before the defect is made. */
    private static final String PERFECT =
            "neighbor 0.2 bin\nneigh_modify delay 0\nrun 0 post no\nvariable cohesive equal $(pe/atoms:%.17g)";

    /** The cell that LAMMPS needs, and the time of the whole process. */
    record Answer(int atoms, double seconds) {}

    static Supercell ironDumbbell() {
        return new Supercell(
                size -> String.join(
                        "\n",
                        "lattice bcc 2.85532477",
                        "region box prism" + (" " + -size / 2 + " " + size / 2).repeat(3) + " 0 0 0",
                        "create_box 1 box",
                        "create_atoms 1 box",
                        "pair_style eam/fs/opt",
                        "pair_coeff * * " + Jobs.potential("Fe_mm.eam.fs") + " Fe",
                        PERFECT,
                        "region origin sphere 0 0 0 0.1",
                        "delete_atoms region origin",
                        "create_atoms 1 single 0.25 0.25 0",
                        "create_atoms 1 single -0.25 -0.25 0"),
                3,
                8,
                "tri 0 vmax 0.001",
                3.524714,
                1e-4);
    }

    static Supercell microcrack() {
        String removed = Stream.of(new int[][] {{-1, -1}, {-2, 0}, {-1, 0}, {0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}})
                .map(site -> "region site sphere " + (site[0] + site[1] / 2.0) + " " + site[1] / 2.0
                        + " 0 0.1\ndelete_atoms region site\nregion site delete")
                .collect(Collectors.joining("\n"));
        return new Supercell(
                size -> String.join(
                        "\n",
                        "dimension 2",
                        "lattice hex 0.97782415",
                        "region box prism " + -size / 2 + " " + size / 2 + " " + -Math.round(size / 3.464) + " "
                                + Math.round(size / 3.464) + " -0.5 0.5 0 0 0",
                        "create_box 1 box",
                        "create_atoms 1 box",
                        "mass 1 1",
                        "pair_style morse/opt 3.45",
                        "pair_coeff * * 1 4.4 1",
                        "pair_modify shift yes",
                        PERFECT,
                        removed),
                2,
                40,
                "x 0 y 0 xy 0 vmax 0.001",
                15.2598148,
                1e-5);
    }

    Answer solve(boolean boxRelaxes) throws IOException, InterruptedException {
        int size = firstSize;
        while (true) {
            LammpsRun converged =
                    run(size, boxRelaxes, false, Runtime.getRuntime().availableProcessors());
            double excess = Math.abs(converged.numbersAfter("error")[0]) / accuracy;
            if (excess <= 1) {
                break;
            }
            int needed = 2 * (int) Math.ceil(size * Math.pow(excess, 1.0 / dimension) / 2);
            boolean last = converged.numbersAfter("atoms")[0] > MOST_SEARCHED_ATOMS;
            size = last ? needed : Math.min(needed, 2 * (int) Math.ceil(0.65 * size));
            if (last) {
                break;
            }
        }
        LammpsRun best = run(size, boxRelaxes, true, Runtime.getRuntime().availableProcessors());
        for (int repeat = 0; repeat < 4 && best.seconds() < SHORT_SECONDS; repeat++) {
            LammpsRun again = run(
                    size,
                    boxRelaxes,
                    true,
                    repeat % 2 == 0 ? 1 : Runtime.getRuntime().availableProcessors());
            best = again.seconds() < best.seconds() ? again : best;
        }
        if (best.numbersAfter("error")[0] > 1.05 * accuracy) {
            throw new IllegalStateException("LAMMPS missed the accuracy:\n" + best.output());
        }
        return new Answer((int) best.numbersAfter("atoms")[0], best.seconds());
    }

    private LammpsRun run(int size, boolean boxRelaxes, boolean halts, int processes)
            throws IOException, InterruptedException {
        String commands = cell.apply(size);
        return LammpsRun.of(
                String.join(
                        "\n",
                        "units metal",
                        boxRelaxes
                                ? commands
                                : commands.replace("prism", "block").replace(" 0 0 0\ncreate_box", "\ncreate_box"),
                        "variable error equal pe-atoms*v_cohesive-" + limit,
                        boxRelaxes ? "fix box all box/relax " + relaxBox : "",
                        halts ? "fix stop all halt 1 v_error < " + accuracy + " error continue" : "",
                        "min_modify line quadratic",
                        "minimize 0 1e-5 100000 100000",
                        "print \"error $(v_error)\"",
                        "print \"atoms $(atoms)\"",
                        ""),
                Map.of(),
                processes);
    }
}
