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
    public double pair(PairLaw law, double cutoff, Slots slots, Pairs pairs, Sums sums) {
        double shift = law.value(cutoff);
        double energy = 0;
        for (int block = 0; block < pairs.blocks(); block++) {
            energy += pair(law, cutoff * cutoff, shift, slots, pairs, block, sums);
        }
        return energy;
    }

    private static double pair(
            PairLaw law, double cutoff2, double shift, Slots slots, Pairs pairs, int block, Sums sums) {
        double[] x = slots.position().x();
        double[] y = slots.position().y();
        double[] z = slots.position().z();
        double[] weight = slots.weight();
        int[] partners = pairs.partners();
        int i = pairs.slot(block);
        double energy = 0;
        double gx = 0;
        double gy = 0;
        double gz = 0;
        for (int entry = pairs.start()[block], end = pairs.start()[block + 1]; entry < end; entry++) {
            int j = partners[entry];
            double dx = x[j] - x[i];
            double dy = y[j] - y[i];
            double dz = z[j] - z[i];
            double r2 = dx * dx + dy * dy + dz * dz;
            if (r2 < cutoff2) {
                double r = Math.sqrt(r2);
                double w = weight[i] + weight[j];
                double value;
                double slope;
                if (law instanceof PairLaw.Morse morse) {
                    // One exponential serves both.
                    double e = morse.decay(r);
                    value = morse.depth() * e * (e - 2);
                    slope = 2 * morse.alpha() * morse.depth() * e * (1 - e);
                } else {
                    value = law.value(r);
                    slope = law.slope(r);
                }
                energy += w * (value - shift);
                double c = w * slope / r;
                gx -= c * dx;
                gy -= c * dy;
                gz -= c * dz;
                sums.add(j, c * dx, c * dy, c * dz);
            }
        }
        sums.add(i, gx, gy, gz);
        return energy;
    }

    @Override
    public void density(EamSplines splines, Slots slots, Pairs pairs, Sums sums) {
        for (int block = 0; block < pairs.blocks(); block++) {
            density(
                    splines,
                    slots,
                    pairs.slot(block),
                    0,
                    pairs.partners(),
                    pairs.start()[block],
                    pairs.start()[block + 1],
                    sums);
        }
    }

    /** One lane of some entries of the block at slot {@code base}. */
    static void density(
            EamSplines splines, Slots slots, int base, int lane, int[] partners, int from, int to, Sums sums) {
        double cutoff2 = splines.cutoff() * splines.cutoff();
        double[] density = sums.scalar();
        int i = base + lane;
        int a = slots.species()[i];
        Spline own = splines.density()[a][a];
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            int j = partners[entry] + lane;
            double r2 = slots.position().distanceSquared(i, j);
            if (r2 < cutoff2) {
                double r = Math.sqrt(r2);
                int m = own.interval(r);
                double p = own.fraction(r, m);
                int b = slots.species()[j];
                double atI = (a == b ? own : splines.density()[b][a]).value(m, p);
                sum += atI;
                density[j - sums.first()] += a == b ? atI : splines.density()[a][b].value(m, p);
            }
        }
        density[i - sums.first()] += sum;
    }

    @Override
    public double embedded(EamSplines splines, Slots slots, double[] embeddingSlope, Pairs pairs, Sums sums) {
        double energy = 0;
        for (int block = 0; block < pairs.blocks(); block++) {
            energy += embedded(
                    splines,
                    slots,
                    embeddingSlope,
                    pairs.slot(block),
                    0,
                    pairs.partners(),
                    pairs.start()[block],
                    pairs.start()[block + 1],
                    sums);
        }
        return energy;
    }

    /** One lane of some entries of the block at slot {@code base}. */
    static double embedded(
            EamSplines splines,
            Slots slots,
            double[] fp,
            int base,
            int lane,
            int[] partners,
            int from,
            int to,
            Sums sums) {
        double cutoff2 = splines.cutoff() * splines.cutoff();
        Columns at = slots.position();
        int i = base + lane;
        int a = slots.species()[i];
        Spline own = splines.density()[a][a];
        Spline[] rTimesPair = splines.rTimesPair()[a];
        double energy = 0;
        double gx = 0;
        double gy = 0;
        double gz = 0;
        for (int entry = from; entry < to; entry++) {
            int j = partners[entry] + lane;
            double dx = at.x()[j] - at.x()[i];
            double dy = at.y()[j] - at.y()[i];
            double dz = at.z()[j] - at.z()[i];
            double r2 = dx * dx + dy * dy + dz * dz;
            double w = slots.weight()[i] + slots.weight()[j];
            if (r2 < cutoff2 && w > 0) {
                double r = Math.sqrt(r2);
                double inverse = 1 / r;
                int m = own.interval(r);
                double p = own.fraction(r, m);
                int b = slots.species()[j];
                double embedding = a == b
                        ? (fp[i] + fp[j]) * own.slope(m, p)
                        : fp[i] * splines.density()[b][a].slope(m, p) + fp[j] * splines.density()[a][b].slope(m, p);
                double phi = rTimesPair[b].value(m, p) * inverse;
                energy += w * phi;
                double c = (embedding + w * (rTimesPair[b].slope(m, p) - phi) * inverse) * inverse;
                gx -= c * dx;
                gy -= c * dy;
                gz -= c * dz;
                sums.add(j, c * dx, c * dy, c * dz);
            }
        }
        sums.add(i, gx, gy, gz);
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
