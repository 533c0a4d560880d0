package dev.sinclair.harmonic;

import dev.sinclair.kernel.Compute;
import dev.sinclair.kernel.GreenKernels;
import java.util.Arrays;

/** Sums a pyramid's cross-sections with their radial phases, and adds the result to a table. */
final class RadialSum {
    private final SectionSums[] sections;
    private final int[] axes;
    private final boolean chain;
    private final GreenTable table;
    private final Channels channels;
    private final GreenKernels kernels;
    private final double[][][] phases;
    private final int innerCount;

    /** @param chain whether to leave out the constant of the first site, which in 1D is large enough to cost digits */
    RadialSum(
            double[] heights,
            SectionSums[] sections,
            int[] axes,
            boolean chain,
            GreenTable table,
            GreenKernels kernels) {
        this.sections = sections;
        this.axes = axes;
        this.chain = chain;
        this.table = table;
        this.kernels = kernels;
        channels = table.channels();
        innerCount = table.reach()[axes[2]] + 1;
        phases = Phases.byOffset(heights, table.reach()[axes[0]]);
        // The other rows hold cos - 1, and get this row's sum added afterwards.
        Arrays.fill(phases[0][0], 1);
    }

    /** Each task owns the table's entries with one magnitude of the outer offset. */
    void addToTable(Compute compute) {
        compute.parallel(table.reach()[axes[1]] + 1, outer -> {
            double[][][][] parts = new double[2][2][][];
            for (int sine = 0; sine < 2; sine++) {
                for (int parity = 0; parity < 2; parity++) {
                    parts[sine][parity] = sum(sine, parity, outer);
                }
            }
            for (int radial = 0; radial < phases[0].length; radial++) {
                double[][] rows = {parts[0][0][radial], parts[0][1][radial], parts[1][0][radial], parts[1][1][radial]};
                for (int inner = 1 - innerCount; inner < innerCount; inner++) {
                    add(rows, radial, outer, inner);
                    if (outer > 0) {
                        add(rows, radial, -outer, inner);
                    }
                }
            }
        });
    }

    private double[][] sum(int outerSine, int parity, int outer) {
        double[][] out = new double[phases[0].length][channels.count() * innerCount];
        if (outerSine == 1 && outer == 0) {
            return out;
        }
        double[][] rows = new double[sections.length][];
        Arrays.setAll(rows, node -> sections[node].row(outerSine, parity, outer));
        int radialSine = (outerSine + parity) % 2;
        kernels.combine(phases[radialSine], rows, out);
        if (radialSine == 0) {
            Arrays.fill(out[0], 0, chain ? channels.acousticCount() : 0, 0);
            for (int radial = 1; radial < out.length; radial++) {
                for (int at = 0; at < out[0].length; at++) {
                    out[radial][at] += out[0][at];
                }
            }
        }
        return out;
    }

    /** Adds the terms of {@code cos(a + b + c)} to the real channels and of {@code -sin(a + b + c)} to the others. */
    private void add(double[][] rows, int radial, int outer, int inner) {
        int n0 = along(0, radial, outer, inner);
        // The opposite offset is the same sum, unless it has a zero radial part and so gets a call of its own.
        if (n0 >= 0) {
            add(rows, outer, inner, 1, n0, along(1, radial, outer, inner), along(2, radial, outer, inner));
        }
        if (n0 <= 0 && radial > 0) {
            add(rows, outer, inner, -1, -n0, -along(1, radial, outer, inner), -along(2, radial, outer, inner));
        }
    }

    private void add(double[][] rows, int outer, int inner, double oddSign, int n0, int n1, int n2) {
        double[] slab = table.slabs()[n0];
        int place = table.place(n1, n2);
        double b = outer < 0 ? -1 : 1;
        double c = inner < 0 ? -1 : 1;
        int at = Math.abs(inner);
        int channel = 0;
        for (int real = channels.realCount(); channel < real; channel++, at += innerCount) {
            slab[place + channel] += rows[0][at] - c * rows[1][at] - b * rows[2][at] - b * c * rows[3][at];
        }
        for (int all = channels.count(); channel < all; channel++, at += innerCount) {
            slab[place + channel] -= oddSign * (c * rows[0][at] + rows[1][at] - b * c * rows[2][at] + b * rows[3][at]);
        }
    }

    private int along(int axis, int radial, int outer, int inner) {
        return axis == axes[0] ? radial : axis == axes[1] ? outer : inner;
    }
}
