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

    @Override
    public void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        VectorEam eam = new VectorEam(splines, slots, pairs, sums);
        for (int block = 0; block < pairs.blocks(); block++) {
            eam.density(block);
        }
    }

    @Override
    public double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums) {
        VectorEam eam = new VectorEam(splines, slots, pairs, sums);
        Total energy = new Total();
        for (int block = 0; block < pairs.blocks(); block++) {
            energy.add(eam.embedded(block, embeddingSlope));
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
