package dev.sinclair.harmonic;

import dev.sinclair.crystal.Lattice;
import dev.sinclair.crystal.Sites;
import dev.sinclair.kernel.Compute;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The infinite harmonic crystal: forces act through its lattice Green function G. Thread-safe.
 *
 * <p>With fewer than three infinite axes G has a free constant. It is fixed once, so that G is positive definite on any
 * set of sites within the given diameter, and about zero at that distance.
 */
public final class InfiniteMedium implements Medium {
    private final GreenTables tables;
    private final Stencil stencil;
    private final double diameter;
    private final Compute compute;
    private @Nullable GreenTable table;
    private double @Nullable [] constant;

    /** @param diameter in Å; in a cylinder, across its axis */
    public InfiniteMedium(GreenTables tables, Stencil stencil, double diameter, Compute compute) {
        if (!(diameter >= 0) || Double.isInfinite(diameter)) {
            throw new IllegalArgumentException("The diameter must be finite and not negative, but is " + diameter);
        }
        this.tables = tables;
        this.stencil = stencil;
        this.diameter = diameter;
        this.compute = compute;
    }

    /** An upper bound on the memory for one response between concentric boxes, with extents in cells per axis. */
    public static long bytesNeeded(Lattice lattice, int components, int[] sourceExtent, int[] targetExtent) {
        int[] offsets = new int[3];
        Arrays.setAll(offsets, axis -> (int) (((long) sourceExtent[axis] + targetExtent[axis]) / 2));
        Channels channels = new Channels(lattice.basisSize(), components, false);
        return (long) (4 * GreenTable.bytes(channels, GreenTables.reachFor(lattice, offsets)));
    }

    /**
     * Gets the table for these sites now, so that the work can overlap with other work.
     *
     * @throws UnstableCrystalException if the crystal has no Green function
     * @throws BadInputException if the table cannot fit in memory
     */
    public void prepare(Sites sources, Sites targets) {
        if (sources.size() > 0 && targets.size() > 0) {
            green(sources, targets);
        }
    }

    @Override
    public Response response(Sites sources, Sites targets) {
        return new LazyResponse(
                sources, targets, () -> new DirectSum(green(sources, targets), sources, targets, compute));
    }

    Stencil stencil() {
        return stencil;
    }

    Compute compute() {
        return compute;
    }

    /** G for every offset from a source to a target. */
    synchronized GreenFunction green(Sites sources, Sites targets) {
        int[] offsets = CellBox.around(targets).minus(CellBox.around(sources)).reach();
        if (constant == null && stencil.lattice().infiniteAxes() == 3) {
            constant = new double[stencil.components() * stencil.components()];
        } else if (constant == null) {
            Gauge gauge = new Gauge(stencil.lattice());
            covering(larger(offsets, gauge.offsets(diameter)));
            constant = gauge.constant(diameter, this::covering);
        }
        return new GreenFunction(covering(offsets), constant);
    }

    private GreenTable covering(int[] offsets) {
        int[] reach = GreenTables.reachFor(stencil.lattice(), offsets);
        if (table == null || !table.covers(reach)) {
            table = tables.table(stencil, table == null ? reach : larger(reach, table.reach()), compute);
        }
        return table;
    }

    private static int[] larger(int[] a, int[] b) {
        return new int[] {Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2])};
    }
}
