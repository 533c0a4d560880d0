package dev.sinclair.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A relaxed dislocation. Lengths are in Å, in the job's axes. The energy per length within a distance R of the line is
 * {@code coreEnergy + prelogarithmicFactor ln(R / coreRadius)}.
 *
 * @param position where the line crosses z = 0
 * @param coreEnergy in eV/Å; empty under a load, or when not converged
 * @param prelogarithmicFactor in eV/Å
 * @param partialSeparation the distance between the partials, when the core has dissociated
 * @param disregistry along the slip plane, by increasing x
 */
public record DislocationCore(
        Vec3 burgers,
        Vec3 position,
        OptionalDouble coreEnergy,
        double coreRadius,
        double prelogarithmicFactor,
        OptionalDouble partialSeparation,
        List<Slip> disregistry) {

    /** The displacement just above the slip plane minus that just below it, at {@code x}. */
    public record Slip(double x, Vec3 slip) {}

    public DislocationCore {
        disregistry = List.copyOf(disregistry);
    }
}
