package dev.sinclair.engine;

import dev.sinclair.api.Boundary;
import dev.sinclair.api.DislocationCore;
import dev.sinclair.api.FarField;
import dev.sinclair.api.Job;
import dev.sinclair.api.Tensor;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The quantities taken from a relaxed state.
 *
 * @param error of the energy due to the region's size; it steers a growing region even where no energy is defined
 */
record Findings(
        OptionalDouble formationEnergy,
        OptionalDouble error,
        Optional<Tensor> dipoleTensor,
        OptionalDouble relaxationVolume,
        Optional<DislocationCore> dislocation) {
    static final Findings NONE = new Findings(
            OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty(), Optional.empty());

    /** Point forces and an arbitrary far field do work that belongs to no defect. */
    static boolean hasEnergy(Job job) {
        return job.load().forces().isEmpty()
                && !(job.boundary() instanceof Boundary.Clamped clamped && clamped.field() instanceof FarField.Given);
    }

    OptionalDouble reportedError() {
        boolean energy = formationEnergy.isPresent()
                || dislocation.filter(core -> core.coreEnergy().isPresent()).isPresent();
        return energy ? error : OptionalDouble.empty();
    }
}
