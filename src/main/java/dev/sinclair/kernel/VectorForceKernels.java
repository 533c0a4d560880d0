package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;

/** The force kernels on lattice rows, a block of neighbouring atoms at a time. They are as exact as the scalar ones. */
final class VectorForceKernels implements ForceKernels {
    static final ForceKernels INSTANCE = new VectorForceKernels();

    private VectorForceKernels() {}

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public double pair(PairLaw law, double cutoff, Slots slots, Pairs pairs, Sums sums) {
        double shift = law.value(cutoff);
        boolean polynomial = law instanceof PairLaw.Morse morse && VectorLaws.inRange(morse, cutoff);
        Batch batch = sums.batch();
        double energy = 0;
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            batch.reserve(pairs.entries(block), LANES);
            VectorPairs.measure(
                    slots, cutoff, i, pairs.partners(), pairs.start()[block], pairs.start()[block + 1], batch);
            if (law instanceof PairLaw.Morse morse) {
                if (polynomial) {
                    VectorLaws.decay(morse, batch);
                } else {
                    decayByLane(morse, batch);
                }
                VectorLaws.morse(morse, shift, batch);
            } else {
                VectorLaws.lennardJones((PairLaw.LennardJones) law, shift, batch);
            }
            VectorPairs.addGradient(slots.position(), i, batch, sums);
            energy += batch.takeEnergy();
        }
        return energy;
    }

    private static void decayByLane(PairLaw.Morse law, Batch batch) {
        for (int lane = 0; lane < batch.count * LANES; lane++) {
            batch.tension[lane] = law.decay(batch.distance[lane]);
        }
    }

    /** Measures the entries whose atoms are all of the block's species, sets the others aside, and returns it. */
    private static int measureAlike(EamSplines splines, Slots slots, Pairs pairs, int block, Batch batch) {
        int i = pairs.slot(block);
        int from = pairs.start()[block];
        int to = pairs.start()[block + 1];
        batch.reserve(to - from, LANES);
        batch.mixedCount = 0;
        if (splines.density().length == 1) {
            VectorPairs.measure(slots, splines.cutoff(), i, pairs.partners(), from, to, batch);
            return 0;
        }
        int species = slots.sharedSpecies()[i];
        int alike = 0;
        for (int entry = from; entry < to; entry++) {
            int j = pairs.partners()[entry];
            if (species >= 0 && slots.sharedSpecies()[j] == species) {
                batch.partners[alike++] = j;
            } else {
                batch.mixed[batch.mixedCount++] = j;
            }
        }
        VectorPairs.measure(slots, splines.cutoff(), i, batch.partners, 0, alike, batch);
        return Math.max(0, species);
    }

    @Override
    public void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        Batch batch = sums.batch();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            int species = measureAlike(splines, slots, pairs, block, batch);
            VectorLaws.density(splines.density()[species][species], batch);
            VectorPairs.addDensity(i, batch, sums);
            for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
                ScalarForceKernels.density(splines, slots, i, lane, batch.mixed, 0, batch.mixedCount, sums);
            }
        }
    }

    @Override
    public double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums) {
        Batch batch = sums.batch();
        double energy = 0;
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            int species = measureAlike(splines, slots, pairs, block, batch);
            VectorLaws.slopes(splines.density()[species][species], splines.rTimesPair()[species][species], batch);
            VectorLaws.embedded(embeddingSlope, i, batch);
            VectorPairs.addGradient(slots.position(), i, batch, sums);
            energy += batch.takeEnergy();
            for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
                energy += ScalarForceKernels.embedded(
                        splines, slots, embeddingSlope, i, lane, batch.mixed, 0, batch.mixedCount, sums);
            }
        }
        return energy;
    }

    @Override
    public void densityChange(Couplings couplings, Columns position, Columns displacement, Sums sums) {
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            VectorPairs.densityChange(couplings, position, displacement, block, sums);
        }
    }

    @Override
    public void product(Couplings couplings, Columns position, Columns displacement, double[] slopeChange, Sums sums) {
        Batch batch = sums.batch();
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            batch.reserve(couplings.pairs().entries(block), LANES);
            VectorPairs.stretch(couplings, position, displacement, block, batch);
            if (slopeChange.length > 0) {
                VectorPairs.addEmbeddingChange(couplings, slopeChange, block, batch);
            }
            for (int axis = 0; axis < 3; axis++) {
                double[] sum = sums.vector().component(axis);
                VectorPairs.addProduct(
                        couplings,
                        position.component(axis),
                        displacement.component(axis),
                        block,
                        batch,
                        sum,
                        sums.first());
            }
        }
    }
}
