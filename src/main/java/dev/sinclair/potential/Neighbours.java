package dev.sinclair.potential;

import dev.sinclair.kernel.Columns;
import dev.sinclair.kernel.Compute;
import dev.sinclair.kernel.ForceKernels;
import dev.sinclair.kernel.Pairs;
import dev.sinclair.kernel.Slots;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A neighbour list that follows the atoms, on two levels. A search finds the pairs within the cut-off plus a skin; a
 * much cheaper pruning keeps those within a thin skin. Each is repeated once an atom has moved half its skin. Pairs
 * without an energy site are left out. The entries are sorted, so no result depends on when the list was built.
 */
final class Neighbours {
    /** Whether a pair is listed once, or by each of its energy sites. */
    enum Kind {
        HALF,
        FULL
    }

    /** As a fraction of the cut-off. */
    static final double SKIN = 0.1;

    /** The skin of the pruned list. It is thin enough to leave out the first shell beyond most cut-offs. */
    static final double THIN_SKIN = 0.015;

    /** In cut-offs from the origin. Rounding leaves no meaning in distances further out. */
    static final double WILD = 1e9;

    /** Fewer atoms than this do not repay a thread's wake-up. */
    private static final int ATOMS_PER_THREAD = 2000;

    private final Atoms atoms;
    private final SlotOrder order;
    private final Kind kind;
    private final double cutoff;
    private final Compute compute;
    private final Slots slots;
    private final boolean[] occupied;
    private final int[] bounds;
    private final int lastEnergySlot;
    private final ForceKernels kernels;
    private final double[] searchedAt;
    private final double[] prunedAt;
    private List<Pairs> searched = List.of();
    private List<Pairs> parts = List.of();

    Neighbours(Atoms atoms, SlotOrder order, Kind kind, double cutoff, Compute compute) {
        this.atoms = atoms;
        this.order = order;
        this.kind = kind;
        this.cutoff = cutoff;
        this.compute = compute;
        slots = new Slots(
                Columns.zeros(order.length()),
                new double[order.length()],
                new int[order.length()],
                new int[order.length()]);
        Arrays.fill(slots.position().x(), Slots.FAR);
        occupied = new boolean[order.length()];
        int last = -1;
        for (int atom = 0; atom < atoms.count(); atom++) {
            int slot = order.slotOf()[atom];
            occupied[slot] = true;
            slots.species()[slot] = atoms.species()[atom];
            if (atom < atoms.energySites()) {
                slots.weight()[slot] = 0.5;
                last = Math.max(last, slot);
            }
        }
        lastEnergySlot = last;
        Arrays.setAll(slots.sharedSpecies(), this::sharedSpecies);
        kernels = order.kernels();
        searchedAt = new double[3 * atoms.count()];
        prunedAt = new double[3 * atoms.count()];
        bounds = shareOut(Math.max(1, Math.min(compute.threads(), atoms.energySites() / ATOMS_PER_THREAD)));
    }

    private int sharedSpecies(int first) {
        int shared = slots.species()[first];
        for (int slot = first + 1; slot < Math.min(first + order.lanes(), order.length()); slot++) {
            if (slots.species()[slot] != shared) {
                return -1;
            }
        }
        return shared;
    }

    /** The first slot of each thread's share, such that all have about as many energy sites, and the end. */
    private int[] shareOut(int shares) {
        int[] result = new int[shares + 1];
        long seen = 0;
        for (int slot = 0, share = 1; share < shares; slot++) {
            seen += slots.weight()[slot] > 0 ? 1 : 0;
            if (seen * shares >= (long) share * atoms.energySites()) {
                result[share++] = slot - slot % order.lanes();
            }
        }
        result[shares] = lastEnergySlot < 0 ? 0 : (lastEnergySlot / order.lanes() + 1) * order.lanes();
        return result;
    }

    /** The atoms, at the positions last followed. */
    Slots slots() {
        return slots;
    }

    /** One part for each thread. A rebuild makes a new list and leaves this one as it is. */
    List<Pairs> parts() {
        return parts;
    }

    /** Moves the atoms. False if the positions are not finite, or so spread or crowded as to have no meaning. */
    boolean follow(double[] positions) {
        int shares = bounds.length - 1;
        AtomicBoolean stale = new AtomicBoolean(parts.isEmpty());
        compute.parallel(shares, share -> {
            int from = Compute.share(atoms.count(), share, shares);
            int to = Compute.share(atoms.count(), share + 1, shares);
            order.scatter(positions, slots.position(), from, to);
            if (!near(positions, prunedAt, THIN_SKIN, from, to)) {
                stale.set(true);
            }
        });
        if (!stale.get()) {
            return true;
        }
        boolean covered = !searched.isEmpty() && near(positions, searchedAt, SKIN - THIN_SKIN, 0, atoms.count());
        if (!covered && !search(positions)) {
            return false;
        }
        Pairs[] pruned = new Pairs[shares];
        compute.parallel(shares, share -> pruned[share] = prune(searched.get(share)));
        parts = List.of(pruned);
        System.arraycopy(positions, 0, prunedAt, 0, prunedAt.length);
        return true;
    }

    private Pairs prune(Pairs pairs) {
        int[] start = new int[pairs.start().length];
        int[] kept = new int[pairs.entries()];
        for (int block = 0; block < pairs.blocks(); block++) {
            start[block + 1] = kernels.prune((1 + THIN_SKIN) * cutoff, slots, pairs, block, kept, start[block]);
        }
        return new Pairs(pairs.lanes(), pairs.first(), start, Arrays.copyOf(kept, start[pairs.blocks()]));
    }

    /** Whether a range of atoms has moved less than half a skin. */
    private boolean near(double[] positions, double[] anchor, double skin, int from, int to) {
        double limit = 0.25 * skin * skin * cutoff * cutoff;
        boolean near = true;
        for (int at = 3 * from; at < 3 * to; at += 3) {
            double dx = positions[at] - anchor[at];
            double dy = positions[at + 1] - anchor[at + 1];
            double dz = positions[at + 2] - anchor[at + 2];
            near &= dx * dx + dy * dy + dz * dz < limit;
        }
        return near;
    }

    /** Whether every coordinate is finite and not absurdly large. */
    static boolean tame(double[] positions, double cutoff) {
        for (double value : positions) {
            if (!(Math.abs(value) < WILD * cutoff)) {
                return false;
            }
        }
        return true;
    }

    private boolean search(double[] positions) {
        if (!tame(positions, cutoff)) {
            return false;
        }
        CellGrid grid = gridOver(slots.position());
        if (collapsed(grid)) {
            return false;
        }
        Pairs[] built = new Pairs[bounds.length - 1];
        compute.parallel(built.length, share -> built[share] = search(grid, bounds[share], bounds[share + 1]));
        searched = List.of(built);
        System.arraycopy(positions, 0, searchedAt, 0, searchedAt.length);
        return true;
    }

    private CellGrid gridOver(Columns position) {
        return new CellGrid(position, order.slotOf(), (1 + SKIN) * cutoff);
    }

    /** Whether the atoms are packed so much closer than at rest that the list would grow without bound. */
    private boolean collapsed(CellGrid grid) {
        double crowding = grid.crowding();
        if (crowding < 16 || atoms.count() < 1000) {
            return false;
        }
        Columns atRest = Columns.zeros(order.length());
        order.scatter(atoms.reference(), atRest, 0, atoms.count());
        return crowding > 4 * gridOver(atRest).crowding();
    }

    private Pairs search(CellGrid grid, int from, int to) {
        int lanes = order.lanes();
        int[] start = new int[(to - from) / lanes + 1];
        IntBuffer partners = new IntBuffer();
        IntBuffer found = new IntBuffer();
        for (int block = 0; block < start.length - 1; block++) {
            if (block % 1024 == 0) {
                compute.checkCancelled();
            }
            for (int lane = 0; lane < lanes; lane++) {
                int i = from + block * lanes + lane;
                if (kind == Kind.HALF ? occupied[i] : slots.weight()[i] > 0) {
                    grid.near(i, found);
                    addPartners(i, lane, found, partners);
                }
            }
            start[block + 1] = sortDistinct(partners, start[block], lanes);
        }
        return new Pairs(lanes, from, start, partners.toArray());
    }

    private void addPartners(int i, int lane, IntBuffer found, IntBuffer partners) {
        double[] weight = slots.weight();
        for (int k = 0; k < found.size(); k++) {
            int j = found.get(k);
            if ((kind == Kind.HALF ? j > i : j != i) && weight[i] + weight[j] > 0) {
                partners.add(j - lane);
            }
        }
    }

    /**
     * Sorts a block's entries and drops repeats. For vectors the order is by the two lowest bits first, then the third, so
     * that entries whose slots overlap lie far apart: a load that overlaps a recent store waits about twenty cycles.
     */
    private static int sortDistinct(IntBuffer buffer, int from, int lanes) {
        int[] values = buffer.reserve(0);
        for (int k = from; k < buffer.size() && lanes > 1; k++) {
            values[k] = values[k] << 30 | (values[k] & 4) << 27 | values[k] >>> 3;
        }
        Arrays.sort(values, from, buffer.size());
        int end = from;
        for (int k = from; k < buffer.size(); k++) {
            if (end == from || values[k] != values[end - 1]) {
                values[end++] = values[k];
            }
        }
        for (int k = from; k < end && lanes > 1; k++) {
            values[k] = values[k] >>> 30 | (values[k] >>> 27 & 4) | values[k] << 3;
        }
        buffer.resize(end);
        return end;
    }
}
