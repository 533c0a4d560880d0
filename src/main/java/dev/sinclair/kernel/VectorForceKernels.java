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
    public int prune(double reach, Slots slots, Pairs pairs, int block, int[] kept, int size) {
        return VectorPairs.prune(reach, slots, pairs, block, kept, size);
    }

    @Override
    public double pair(PairLaw law, double cutoff, Slots slots, Pairs pairs, Sums sums) {
        double shift = law.value(cutoff);
        boolean polynomial = law instanceof PairLaw.Morse morse && VectorLaws.inRange(morse, cutoff);
        Batch batch = sums.batch();
        Total energy = new Total();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            batch.load(pairs, block);
            VectorPairs.measure(slots, cutoff, i, batch);
            if (law instanceof PairLaw.LennardJones lennardJones) {
                VectorLaws.lennardJones(lennardJones, shift, batch);
                energy.add(batch.energy());
            } else if (polynomial) {
                VectorLaws.morse((PairLaw.Morse) law, shift, batch);
                energy.add(batch.energy());
            } else {
                energy.add(ScalarForceKernels.tensions(law, shift, batch.count * LANES, batch));
            }
            VectorPairs.addGradient(slots.position(), i, batch, sums);
        }
        return energy.value();
    }

    /** Measures the entries whose atoms are all of the block's species, sets the others aside, and returns it. */
    private static int measureAlike(EamSplines splines, Slots slots, Pairs pairs, int block, Batch batch) {
        int i = pairs.slot(block);
        batch.load(pairs, block);
        batch.mixedCount = 0;
        int species = slots.sharedSpecies()[i];
        if (splines.density().length > 1) {
            int alike = 0;
            for (int entry = 0; entry < batch.count; entry++) {
                int j = batch.partners[entry];
                if (species >= 0 && slots.sharedSpecies()[j] == species) {
                    batch.partners[alike++] = j;
                } else {
                    batch.mixed[batch.mixedCount++] = j;
                }
            }
            batch.count = alike;
        }
        VectorPairs.measure(slots, splines.cutoff(), i, batch);
        return Math.max(0, species);
    }

    @Override
    public void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        Batch batch = sums.batch();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            int species = measureAlike(splines, slots, pairs, block, batch);
            VectorSplines.density(splines.density()[species][species], batch);
            VectorPairs.addDensity(i, batch, sums);
            for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
                ScalarForceKernels.measure(
                        slots, splines.cutoff(), i + lane, lane, batch.mixed, batch.mixedCount, batch);
                ScalarForceKernels.addDensity(splines, slots.species(), i + lane, batch, sums);
            }
        }
    }

    @Override
    public double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums) {
        Batch batch = sums.batch();
        Total energy = new Total();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            int species = measureAlike(splines, slots, pairs, block, batch);
            VectorSplines.slopes(splines.density()[species][species], splines.rTimesPair()[species][species], batch);
            VectorLaws.embedded(embeddingSlope, splines.density()[species][species].perStep, i, batch);
            VectorPairs.addGradient(slots.position(), i, batch, sums);
            energy.add(batch.energy());
            for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
                ScalarForceKernels.measure(
                        slots, splines.cutoff(), i + lane, lane, batch.mixed, batch.mixedCount, batch);
                energy.add(
                        ScalarForceKernels.embeddedTensions(splines, slots.species(), embeddingSlope, i + lane, batch));
                ScalarForceKernels.addGradient(slots.position(), i + lane, batch, sums);
            }
        }
        return energy.value();
    }

    @Override
    public void densityChange(Couplings couplings, Columns position, Columns displacement, Sums sums) {
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            VectorPairs.densityChange(couplings, position, displacement, block, sums);
        }
    }

    @Override
    public void product(Couplings couplings, Columns position, Columns displacement, double[] slopeChange, Sums sums) {
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            VectorPairs.product(couplings, position, displacement, slopeChange, block, sums);
        }
    }
}
