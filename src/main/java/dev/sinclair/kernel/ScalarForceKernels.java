package dev.sinclair.kernel;

/** The force kernels on a plain half list. Each works atom by atom, so that the JIT compiles it within one call. */
final class ScalarForceKernels implements ForceKernels {
    static final ForceKernels INSTANCE = new ScalarForceKernels();

    private ScalarForceKernels() {}

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int prune(double reach, Slots slots, Pairs pairs, int block, int[] kept, int size) {
        int i = pairs.slot(block);
        int next = size;
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            if (slots.position().distanceSquared(i, j) < reach * reach) {
                kept[next++] = j;
            }
        }
        return next;
    }

    @Override
    public double pair(PairLaw law, double cutoff, Slots slots, Pairs pairs, Sums sums) {
        double shift = law.value(cutoff);
        Batch batch = sums.batch();
        Total energy = new Total();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            measure(slots, cutoff, pairs, block, batch);
            energy.add(
                    law instanceof PairLaw.Morse morse
                            ? morse(morse, shift, batch)
                            : tensions(law, shift, batch.count, batch));
            addGradient(slots.position(), i, batch, sums);
        }
        return energy.value();
    }

    private static void measure(Slots slots, double cutoff, Pairs pairs, int block, Batch batch) {
        batch.load(pairs, block);
        measure(slots, cutoff, pairs.slot(block), 0, batch.partners, batch.count, batch);
    }

    /** Fills the batch with the pairs that count in one lane of some entries, with their distances and weights. */
    static void measure(Slots slots, double cutoff, int i, int lane, int[] entries, int count, Batch batch) {
        double[] x = slots.position().x();
        double[] y = slots.position().y();
        double[] z = slots.position().z();
        double[] weight = slots.weight();
        double xi = x[i];
        double yi = y[i];
        double zi = z[i];
        double wi = weight[i];
        int kept = 0;
        for (int entry = 0; entry < count; entry++) {
            int j = entries[entry] + lane;
            double dx = x[j] - xi;
            double dy = y[j] - yi;
            double dz = z[j] - zi;
            double r2 = dx * dx + dy * dy + dz * dz;
            double w = wi + weight[j];
            if (r2 < cutoff * cutoff && w > 0) {
                batch.distance[kept] = Math.sqrt(r2);
                batch.weight[kept] = w > 1 ? 1 : w;
                batch.partners[kept++] = j;
            }
        }
        batch.count = kept;
    }

    /** Adds each pair's tension times its vector to the gradient at j, and takes it from that at i. */
    static void addGradient(Columns position, int i, Batch batch, Sums sums) {
        double[] x = position.x();
        double[] y = position.y();
        double[] z = position.z();
        double xi = x[i];
        double yi = y[i];
        double zi = z[i];
        double sx = 0;
        double sy = 0;
        double sz = 0;
        for (int pair = 0; pair < batch.count; pair++) {
            int j = batch.partners[pair];
            double tension = batch.tension[pair];
            double tx = tension * (x[j] - xi);
            double ty = tension * (y[j] - yi);
            double tz = tension * (z[j] - zi);
            sx += tx;
            sy += ty;
            sz += tz;
            sums.add(j, tx, ty, tz);
        }
        sums.add(i, -sx, -sy, -sz);
    }

    /** Finds the first {@code count} tensions of the batch, and returns their energy. */
    static double tensions(PairLaw law, double shift, int count, Batch batch) {
        double energy = 0;
        for (int pair = 0; pair < count; pair++) {
            double r = batch.distance[pair];
            energy += batch.weight[pair] * (law.value(r) - shift);
            batch.tension[pair] = batch.weight[pair] * law.slope(r) / r;
        }
        return energy;
    }

    /** One exponential serves both the energy and the tension. */
    private static double morse(PairLaw.Morse law, double shift, Batch batch) {

        // A loop of its own: the call to exp would push every other value out of the registers.
        for (int pair = 0; pair < batch.count; pair++) {
            batch.tension[pair] = law.decay(batch.distance[pair]);
        }
        double force = 2 * law.alpha() * law.depth();
        double energy = 0;
        for (int pair = 0; pair < batch.count; pair++) {
            double e = batch.tension[pair];
            energy += batch.weight[pair] * (law.depth() * e * (e - 2) - shift);
            batch.tension[pair] = batch.weight[pair] * force * e * (1 - e) / batch.distance[pair];
        }
        return energy;
    }

    @Override
    public void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        for (int block = 0; block < pairs.blocks(); block++) {
            measure(slots, splines.cutoff(), pairs, block, sums.batch());
            addDensity(splines, slots.species(), pairs.slot(block), sums.batch(), sums);
        }
    }

    /** Adds the densities of the pairs in the batch to both of their atoms. */
    static void addDensity(EamSplines splines, int[] species, int i, Batch batch, Sums sums) {
        double[] density = sums.scalar();
        int a = species[i];
        Spline own = splines.density()[a][a];
        double sum = 0;
        for (int pair = 0; pair < batch.count; pair++) {
            int j = batch.partners[pair];
            int b = species[j];
            int m = own.interval(batch.distance[pair]);
            double p = own.fraction(batch.distance[pair], m);
            double atI = a == b ? own.value(m, p) : splines.density()[b][a].value(m, p);
            sum += atI;
            density[j - sums.first()] += a == b ? atI : splines.density()[a][b].value(m, p);
        }
        density[i - sums.first()] += sum;
    }

    @Override
    public double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums) {
        Batch batch = sums.batch();
        Total energy = new Total();
        for (int block = 0; block < pairs.blocks(); block++) {
            int i = pairs.slot(block);
            measure(slots, splines.cutoff(), pairs, block, batch);
            energy.add(embeddedTensions(splines, slots.species(), embeddingSlope, i, batch));
            addGradient(slots.position(), i, batch, sums);
        }
        return energy.value();
    }

    /** Finds the tensions of the pairs in the batch, and returns their pair energy. */
    static double embeddedTensions(EamSplines splines, int[] species, double[] fp, int i, Batch batch) {
        int a = species[i];
        Spline own = splines.density()[a][a];
        Spline ownPair = splines.rTimesPair()[a][a];
        double energy = 0;
        for (int pair = 0; pair < batch.count; pair++) {
            int j = batch.partners[pair];
            int b = species[j];
            double r = batch.distance[pair];
            double inverse = 1 / r;
            int m = own.interval(r);
            double p = own.fraction(r, m);
            double embedding = a == b
                    ? (fp[i] + fp[j]) * own.slope(m, p)
                    : fp[i] * splines.density()[b][a].slope(m, p) + fp[j] * splines.density()[a][b].slope(m, p);
            Spline rTimesPair = a == b ? ownPair : splines.rTimesPair()[a][b];
            double phi = rTimesPair.value(m, p) * inverse;
            energy += batch.weight[pair] * phi;
            batch.tension[pair] = (embedding + batch.weight[pair] * (rTimesPair.slope(m, p) - phi) * inverse) * inverse;
        }
        return energy;
    }

    @Override
    public void densityChange(Couplings couplings, Columns position, Columns displacement, Sums sums) {
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            densityChange(couplings, position, displacement, block, sums);
        }
    }

    private static void densityChange(Couplings couplings, Columns at, Columns u, int block, Sums sums) {
        Pairs pairs = couplings.pairs();
        int i = pairs.slot(block);
        double sum = 0;
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            double stretch = (at.x()[j] - at.x()[i]) * (u.x()[j] - u.x()[i])
                    + (at.y()[j] - at.y()[i]) * (u.y()[j] - u.y()[i])
                    + (at.z()[j] - at.z()[i]) * (u.z()[j] - u.z()[i]);
            sum += couplings.densityAtI()[entry] * stretch;
            sums.scalar()[j - sums.first()] += couplings.densityAtJ()[entry] * stretch;
        }
        sums.scalar()[i - sums.first()] += sum;
    }

    @Override
    public void product(Couplings couplings, Columns position, Columns displacement, double[] slopeChange, Sums sums) {
        for (int block = 0; block < couplings.pairs().blocks(); block++) {
            product(couplings, position, displacement, slopeChange, block, sums);
        }
    }

    private static void product(Couplings couplings, Columns at, Columns u, double[] change, int block, Sums sums) {
        Pairs pairs = couplings.pairs();
        int i = pairs.slot(block);
        double px = 0;
        double py = 0;
        double pz = 0;
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = pairs.partners()[entry];
            double dx = at.x()[j] - at.x()[i];
            double dy = at.y()[j] - at.y()[i];
            double dz = at.z()[j] - at.z()[i];
            double ux = u.x()[j] - u.x()[i];
            double uy = u.y()[j] - u.y()[i];
            double uz = u.z()[j] - u.z()[i];
            double c = couplings.along()[entry] * (dx * ux + dy * uy + dz * uz);
            if (change.length > 0) {
                c += change[i] * couplings.densityAtI()[entry]
                        + change[j] * couplings.densityAtJ()[entry];
            }
            double across = couplings.across()[entry];
            double tx = c * dx + across * ux;
            double ty = c * dy + across * uy;
            double tz = c * dz + across * uz;
            px -= tx;
            py -= ty;
            pz -= tz;
            sums.add(j, tx, ty, tz);
        }
        sums.add(i, px, py, pz);
    }
}
