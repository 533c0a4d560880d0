package dev.sinclair.kernel;

import static dev.sinclair.kernel.VectorPairs.LANES;

/**
 * The two sweeps of the embedded-atom method on lattice rows. Each entry takes the fastest of three routes that suits
 * it: {@link VectorWindows} for nearly equal bonds, {@link VectorSplines} for others, and the scalar kernel for mixed
 * species.
 */
final class VectorEam {
    private final EamSplines splines;
    private final VectorWindows[] windows;
    private final Slots slots;
    private final Pairs pairs;
    private final Sums sums;
    private final Batch batch;
    private final int[] windowOfEntry;

    VectorEam(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        this.splines = splines;
        this.slots = slots;
        this.pairs = pairs;
        this.sums = sums;
        windows = VectorWindows.PAY ? splines.windows() : new VectorWindows[0];
        batch = sums.batch();
        windowOfEntry = batch.windowOfEntry(VectorWindows.PAY ? pairs.entries() : 0);
    }

    /** Takes in the entries whose atoms are all of the block's species, sets the others aside, and returns it. */
    private int loadAlike(int block) {
        batch.load(pairs, block);
        batch.mixedCount = 0;
        int species = slots.sharedSpecies()[pairs.slot(block)];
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
        return Math.max(0, species);
    }

    /** One block of {@link ForceKernels#density}. */
    void density(int block) {
        int i = pairs.slot(block);
        int species = loadAlike(block);
        if (VectorWindows.PAY && windows[species].mayHold(slots.position(), i)) {
            VectorPairs.measure(slots, splines.cutoff(), i, batch);
            windows[species].addDensity(i, batch, windowOfEntry, pairs.start()[block], sums);
            batch.loadUnwindowed();
        }
        if (batch.count > 0) {
            VectorSplines.locate(splines, slots, i, batch);
            VectorSplines.evaluate(splines.density()[species][species], batch, batch.density, batch.densitySlope);
            VectorPairs.addDensity(i, batch, sums);
        }
        for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
            ScalarForceKernels.measure(slots, splines.cutoff(), i + lane, lane, batch.mixed, batch.mixedCount, batch);
            ScalarForceKernels.addDensity(splines, slots.species(), i + lane, batch, sums);
        }
    }

    /** One block of {@link ForceKernels#embedded}. */
    double embedded(int block, double[] embeddingSlope) {
        int i = pairs.slot(block);
        int species = loadAlike(block);
        double energy = 0;
        if (VectorWindows.PAY && windows[species].mayHold(slots.position(), i)) {
            System.arraycopy(windowOfEntry, pairs.start()[block], batch.windows, 0, batch.count);
            batch.setAsideUnwindowed();
            if (batch.count > 0) {
                VectorPairs.measure(slots, splines.cutoff(), i, batch);
                windows[species].tensions(embeddingSlope, i, batch);
                energy += addGradient(i);
            }
            batch.loadUnwindowed();
        }
        if (batch.count > 0) {
            Spline density = splines.density()[species][species];
            VectorSplines.locate(splines, slots, i, batch);
            VectorSplines.evaluate(density, batch, batch.density, batch.densitySlope);
            VectorSplines.evaluate(
                    splines.rTimesPair()[species][species], batch, batch.rTimesPair, batch.rTimesPairSlope);
            VectorLaws.embedded(embeddingSlope, density.perStep, i, batch);
            energy += addGradient(i);
        }
        for (int lane = 0; lane < LANES && batch.mixedCount > 0; lane++) {
            ScalarForceKernels.measure(slots, splines.cutoff(), i + lane, lane, batch.mixed, batch.mixedCount, batch);
            energy += ScalarForceKernels.embeddedTensions(splines, slots.species(), embeddingSlope, i + lane, batch);
            ScalarForceKernels.addGradient(slots.position(), i + lane, batch, sums);
        }
        return energy;
    }

    private double addGradient(int i) {
        VectorPairs.addGradient(slots.position(), i, batch, sums);
        return batch.energy();
    }
}
