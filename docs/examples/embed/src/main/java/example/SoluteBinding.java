package example;

import dev.sinclair.Sinclair;
import dev.sinclair.api.Crystal;
import dev.sinclair.api.Defect;
import dev.sinclair.api.Job;
import dev.sinclair.api.Location;
import dev.sinclair.api.PotentialSpec;
import dev.sinclair.api.Region;
import dev.sinclair.api.Result;
import java.util.List;
import java.util.Locale;

/** How strongly a vacancy in copper binds to a neighbouring solute. One engine serves every job. */
public final class SoluteBinding {
    private SoluteBinding() {}

    public static void main(String[] args) {
        try (Sinclair sinclair = Sinclair.create()) {
            Defect vacancy = new Defect.Vacancy(Location.at(0, 0, 0));
            double alone = energy(sinclair, vacancy);
            System.out.printf(Locale.ROOT, "vacancy %.4f eV%n", alone);
            for (String element : List.of("Ag", "Au", "Ni")) {
                Defect solute = new Defect.Solute(Location.at(0.5, 0.5, 0), element);
                double binding = alone + energy(sinclair, solute) - energy(sinclair, vacancy, solute);
                System.out.printf(Locale.ROOT, "%s binds by %.4f eV%n", element, binding);
            }
        }
    }

    private static double energy(Sinclair sinclair, Defect... defects) {
        Job job = Job.builder(Crystal.of(Crystal.Type.FCC, "Cu"), new PotentialSpec.Zhou())
                .defects(List.of(defects))
                .region(Region.sphere(3))
                .build();
        Result result = sinclair.solve(job);
        if (result.status() != Result.Status.CONVERGED) {
            throw new IllegalStateException(String.join(" ", result.warnings()));
        }
        return result.formationEnergy().orElseThrow();
    }
}
