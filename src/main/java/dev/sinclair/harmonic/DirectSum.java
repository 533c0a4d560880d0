package dev.sinclair.harmonic;

import dev.sinclair.crystal.Sites;
import dev.sinclair.kernel.Compute;
import dev.sinclair.kernel.GreenKernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Green sum term by term. Targets are grouped into rows along the first axis, and G is copied into a layout in
 * which each source's contribution to a row is one contiguous load.
 */
final class DirectSum implements Response {
    private static final int ROWS_PER_TASK = 32;

    /** By target unknown; each runs over the source unknown, n2, n1 and n0. */
    private final double[][] tables;

    private final int components;
    private final int[] offsets;
    private final int[] order;
    private final int[] rowStarts;
    private final int[] places;
    private final int longestRow;
    private final Sites targets;
    private final Compute compute;

    DirectSum(GreenFunction green, Sites sources, Sites targets, Compute compute) {
        this.targets = targets;
        this.compute = compute;
        components = green.channels().components();
        CellBox from = CellBox.around(sources);
        CellBox to = CellBox.around(targets);
        CellBox box = to.minus(from);
        tables = copy(green, box);
        int cells = (int) box.volume();
        offsets = new int[components * sources.size()];
        for (int term = 0; term < offsets.length; term++) {
            int source = term / components;
            int unknown = sources.basis()[source] * components + term % components;
            offsets[term] = unknown * cells - place(sources, source, from.high(), box);
        }
        places = new int[targets.size()];
        long[] keys = new long[targets.size()];
        for (int target = 0; target < keys.length; target++) {
            places[target] = place(targets, target, to.low(), box);
            keys[target] = (long) (targets.basis()[target] * cells + places[target]) << 32 | target;
        }
        Arrays.sort(keys);
        order = new int[keys.length];
        Arrays.setAll(order, at -> (int) keys[at]);
        rowStarts = IntStream.rangeClosed(0, order.length)
                .filter(at -> at == 0 || at == order.length || !follows(order[at - 1], order[at]))
                .toArray();
        longestRow = to.extent(0);
    }

    static double bytes(Channels channels, CellBox offsets) {
        return 8 * offsets.volume() * channels.size() * channels.size();
    }

    @Override
    public double[] apply(double[] forces) {
        double[] terms = new double[offsets.length];
        Arrays.setAll(terms, term -> forces[3 * (term / components) + term % components]);
        double[] displacements = new double[3 * targets.size()];
        GreenKernels kernels = GreenKernels.of(compute);
        int rows = rowStarts.length - 1;
        compute.parallel((rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK, task -> {
            double[] sums = new double[longestRow + GreenKernels.LANES];
            for (int component = 0; component < components; component++) {
                for (int row = task * ROWS_PER_TASK; row < Math.min(rows, (task + 1) * ROWS_PER_TASK); row++) {
                    int first = order[rowStarts[row]];
                    int lanes = rowStarts[row + 1] - rowStarts[row];
                    double[] table = tables[targets.basis()[first] * components + component];
                    kernels.greenSum(table, places[first], offsets, terms, sums, lanes);
                    for (int lane = 0; lane < lanes; lane++) {
                        displacements[3 * order[rowStarts[row] + lane] + component] = sums[lane];
                    }
                }
            }
        });
        return displacements;
    }

    private boolean follows(int previous, int target) {
        return places[target] == places[previous] + 1
                && targets.cell(target, 0) == targets.cell(previous, 0) + 1
                && targets.basis()[target] == targets.basis()[previous];
    }

    private static int place(Sites sites, int site, int[] corner, CellBox box) {
        int row = (sites.cell(site, 2) - corner[2]) * box.extent(1) + sites.cell(site, 1) - corner[1];
        return row * box.extent(0) + sites.cell(site, 0) - corner[0];
    }

    private static double[][] copy(GreenFunction green, CellBox box) {
        int size = green.channels().size();
        int cells = (int) box.volume();
        double[][] tables = new double[size][Math.multiplyExact(size, cells) + GreenKernels.LANES];
        double[] block = new double[size * size];
        int cell = 0;
        for (int n2 = box.low()[2]; n2 <= box.high()[2]; n2++) {
            for (int n1 = box.low()[1]; n1 <= box.high()[1]; n1++) {
                for (int n0 = box.low()[0]; n0 <= box.high()[0]; n0++, cell++) {
                    green.read(n0, n1, n2, block);
                    spread(block, tables, cell, cells);
                }
            }
        }
        return tables;
    }

    private static void spread(double[] block, double[][] tables, int cell, int cells) {
        for (int row = 0; row < tables.length; row++) {
            for (int column = 0; column < tables.length; column++) {
                tables[row][column * cells + cell] = block[row * tables.length + column];
            }
        }
    }
}
