package dev.sinclair.bench;

import dev.sinclair.kernel.Compute;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Times the forces of LAMMPS on its best terms: atoms sorted in space, a list with no skin, no energy, and nothing but
 * the time of the pair style. Sinclair's time includes the energy, the check of its list, and all copying.
 */
public final class LammpsForces {
    private static final int RUNS = 5;
    private static final int ATOM_STEPS_PER_RUN = 2_000_000;

    private LammpsForces() {}

    /** The median time of one evaluation, in seconds. Fails unless LAMMPS finds the energy that Sinclair does. */
    public static double seconds(ForceWork work) throws IOException, InterruptedException {
        int steps = Math.max(5, ATOM_STEPS_PER_RUN / work.atoms().count());
        String script = "units metal\nboundary f f f\nread_data atoms.data\nmass 1 63.546\n" + work.pairCommands()
                + "\nneighbor 0 bin\nneigh_modify once yes\n" + ("run " + steps + "\n").repeat(RUNS)
                + "print \"energy: $(pe:%.15g)\"\n";
        LammpsRun run = LammpsRun.of(script, Map.of("atoms.data", data(work.positions())));
        double theirs = run.numbersAfter("energy:")[0];
        double ours = work.bind(Compute.SERIAL).evaluate(work.positions(), new double[work.positions().length]);
        if (!(Math.abs(ours - theirs) <= 1e-9 * Math.abs(ours))) {
            throw new IllegalStateException("The work differs: LAMMPS finds " + theirs + " eV, Sinclair " + ours + ".");
        }
        double[] times = run.numbersAfter("Pair +\\|");
        Arrays.sort(times);
        return times[times.length / 2] / steps;
    }

    private static String data(double[] positions) {
        double edge = Arrays.stream(positions).map(Math::abs).max().orElse(0) + 1;
        StringBuilder text = new StringBuilder("copper\n\n" + positions.length / 3 + " atoms\n1 atom types\n");
        for (String axis : List.of("x", "y", "z")) {
            text.append(-edge + " " + edge + " " + axis + "lo " + axis + "hi\n");
        }
        text.append("\nAtoms\n\n");
        for (int at = 0; at < positions.length; at += 3) {
            text.append(
                    (at / 3 + 1) + " 1 " + positions[at] + " " + positions[at + 1] + " " + positions[at + 2] + "\n");
        }
        return text.toString();
    }
}
