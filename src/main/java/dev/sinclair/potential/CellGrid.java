package dev.sinclair.potential;

import dev.sinclair.kernel.Columns;
import java.util.Arrays;

/**
 * Finds the slots within a distance of a slot, through cells of half that size. The grid never has many more cells
 * than atoms: outliers share its outermost cells.
 */
final class CellGrid {
    private static final int SPAN = 2;

    private final Columns position;
    private final double reach;
    private final double perCell;
    private final double[] low = new double[3];
    private final int[] extent = new int[3];
    private final int[] start;
    private final int[] members;
    private final double[] sorted;

    /** Over the given slots, whose positions must be finite. */
    CellGrid(Columns position, int[] slots, double reach) {
        this.position = position;
        this.reach = reach;
        perCell = SPAN / reach;
        chooseBox(slots);
        start = new int[extent[0] * extent[1] * extent[2] + 1];
        int[] cells = new int[slots.length];
        for (int k = 0; k < slots.length; k++) {
            cells[k] = (cell(2, slots[k]) * extent[1] + cell(1, slots[k])) * extent[0] + cell(0, slots[k]);
            start[cells[k]]++;
        }
        for (int cell = 1; cell < start.length; cell++) {
            start[cell] += start[cell - 1];
        }
        members = new int[slots.length];
        sorted = new double[3 * slots.length];
        for (int k = 0; k < slots.length; k++) {
            int place = --start[cells[k]];
            members[place] = slots[k];
            sorted[3 * place] = position.x()[slots[k]];
            sorted[3 * place + 1] = position.y()[slots[k]];
            sorted[3 * place + 2] = position.z()[slots[k]];
        }
    }

    private void chooseBox(int[] slots) {
        double[] size = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] values = position.component(axis);
            double min = slots.length == 0 ? 0 : values[slots[0]];
            double max = min;
            for (int slot : slots) {
                min = values[slot] < min ? values[slot] : min;
                max = values[slot] > max ? values[slot] : max;
            }
            low[axis] = min;
            size[axis] = Math.floor((max - min) * perCell) + 1;
        }
        while (size[0] * size[1] * size[2] > 8.0 * slots.length + 64) {
            int axis = size[0] >= Math.max(size[1], size[2]) ? 0 : size[1] >= size[2] ? 1 : 2;
            size[axis] = Math.ceil(size[axis] / 2);
            low[axis] = median(position.component(axis), slots) - size[axis] / perCell / 2;
        }
        Arrays.setAll(extent, axis -> (int) size[axis]);
    }

    private static double median(double[] values, int[] slots) {
        double[] sample = new double[63];
        Arrays.setAll(sample, k -> values[slots[(int) ((long) k * slots.length / sample.length)]]);
        Arrays.sort(sample);
        return sample[sample.length / 2];
    }

    private int cell(int axis, int slot) {
        return Math.max(0, Math.min((int) ((position.component(axis)[slot] - low[axis]) * perCell), extent[axis] - 1));
    }

    /** How many atoms share an atom's cell, on average. A search costs in proportion. */
    double crowding() {
        double sum = 0;
        for (int cell = 1; cell < start.length; cell++) {
            double count = start[cell] - start[cell - 1];
            sum += count * count;
        }
        return sum / Math.max(1, members.length);
    }

    /** Replaces the contents of {@code found} by the slots within reach of slot {@code i}, itself included. */
    void near(int i, IntBuffer found) {
        found.clear();
        int cx = cell(0, i);
        int cy = cell(1, i);
        int cz = cell(2, i);
        int left = Math.max(0, cx - SPAN);
        int right = Math.min(extent[0], cx + SPAN + 1);
        for (int z = Math.max(0, cz - SPAN); z < Math.min(extent[2], cz + SPAN + 1); z++) {
            for (int y = Math.max(0, cy - SPAN); y < Math.min(extent[1], cy + SPAN + 1); y++) {
                int row = (z * extent[1] + y) * extent[0];
                scan(i, start[row + left], start[row + right], found);
            }
        }
    }

    private void scan(int i, int from, int to, IntBuffer found) {
        double x = position.x()[i];
        double y = position.y()[i];
        double z = position.z()[i];
        int[] slots = found.reserve(to - from);
        int size = found.size();
        for (int place = from; place < to; place++) {
            double dx = sorted[3 * place] - x;
            double dy = sorted[3 * place + 1] - y;
            double dz = sorted[3 * place + 2] - z;
            // The sign bit advances the count: a branch here would be mispredicted for one candidate in four.
            slots[size] = members[place];
            size += (int) (Double.doubleToRawLongBits(dx * dx + dy * dy + dz * dz - reach * reach) >>> 63);
        }
        found.resize(size);
    }
}
