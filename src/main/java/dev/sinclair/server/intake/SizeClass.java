package dev.sinclair.server.intake;

import dev.sinclair.api.Defect;
import dev.sinclair.api.Job;
import dev.sinclair.api.Load;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Jobs of one class share a memory estimate, which costs as much as setting up the crystal. They differ only in the
 * homogeneous load and in where their point defects are, which is what large sweeps vary. Positions do change where a
 * growing region starts, but such a job reserves the most that any may use.
 *
 * @param rest the job without those parts
 * @param elements of the point defects, since they can lengthen the cut-off
 */
record SizeClass(Job rest, Set<String> elements) {
    static SizeClass of(Job job) {
        Set<String> elements = new HashSet<>();
        List<Defect> others = new ArrayList<>();
        for (Defect defect : job.defects()) {
            if (defect instanceof Defect.Solute solute) {
                elements.add(solute.element());
            } else if (defect instanceof Defect.Interstitial interstitial) {
                interstitial.element().ifPresent(elements::add);
            } else if (!(defect instanceof Defect.Vacancy)) {
                others.add(defect);
            }
        }
        return new SizeClass(
                job.toBuilder()
                        .defects(others)
                        .load(Load.ofForces(job.load().forces()))
                        .build(),
                elements);
    }
}
