package dev.sinclair.harmonic;

import dev.sinclair.crystal.Sites;
import java.util.Arrays;

/** A box of cells, or of offsets between cells, with both ends included. */
record CellBox(int[] low, int[] high) {

    static CellBox around(Sites sites) {
        CellBox box = new CellBox(new int[3], new int[3]);
        for (int site = 0; site < sites.size(); site++) {
            for (int axis = 0; axis < 3; axis++) {
                int cell = sites.cell(site, axis);
                box.low[axis] = site == 0 ? cell : Math.min(box.low[axis], cell);
                box.high[axis] = site == 0 ? cell : Math.max(box.high[axis], cell);
            }
        }
        return box;
    }

    static CellBox centred(int[] extents) {
        CellBox box = new CellBox(new int[3], new int[3]);
        Arrays.setAll(box.low, axis -> -(extents[axis] / 2));
        Arrays.setAll(box.high, axis -> box.low[axis] + extents[axis] - 1);
        return box;
    }

    /** The offsets that lead from a cell of {@code sources} to a cell of this box. */
    CellBox minus(CellBox sources) {
        CellBox offsets = new CellBox(new int[3], new int[3]);
        for (int axis = 0; axis < 3; axis++) {
            offsets.low[axis] = saturated((long) low[axis] - sources.high[axis]);
            offsets.high[axis] = saturated((long) high[axis] - sources.low[axis]);
        }
        return offsets;
    }

    int extent(int axis) {
        return high[axis] - low[axis] + 1;
    }

    int[] extents() {
        return new int[] {extent(0), extent(1), extent(2)};
    }

    double volume() {
        return (double) extent(0) * extent(1) * extent(2);
    }

    /** The largest magnitude of each coordinate. */
    int[] reach() {
        int[] reach = new int[3];
        Arrays.setAll(reach, axis -> Math.max(-low[axis], high[axis]));
        return reach;
    }

    /** An absurd offset must stay large, so that it is refused for its size. */
    private static int saturated(long offset) {
        return (int) Math.max(-Integer.MAX_VALUE / 2, Math.min(Integer.MAX_VALUE / 2, offset));
    }
}
