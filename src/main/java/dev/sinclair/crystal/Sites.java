package dev.sinclair.crystal;

import java.util.Arrays;

/**
 * A list of lattice sites. A field on them is an array with x, y and z for each, in any dimension.
 *
 * @param cells three integer cell coordinates per site
 * @param basis which site of the cell each one is
 */
public record Sites(int[] cells, int[] basis) {
    public static final Sites NONE = new Sites(new int[0], new int[0]);

    public int size() {
        return basis.length;
    }

    public int cell(int site, int axis) {
        return cells[3 * site + axis];
    }

    public Sites select(int[] chosen) {
        Sites result = new Sites(new int[3 * chosen.length], new int[chosen.length]);
        for (int site = 0; site < chosen.length; site++) {
            System.arraycopy(cells, 3 * chosen[site], result.cells, 3 * site, 3);
            result.basis[site] = basis[chosen[site]];
        }
        return result;
    }

    public Sites range(int from, int to) {
        return new Sites(Arrays.copyOfRange(cells, 3 * from, 3 * to), Arrays.copyOfRange(basis, from, to));
    }

    public Sites concat(Sites other) {
        Sites result = new Sites(
                Arrays.copyOf(cells, cells.length + other.cells.length), Arrays.copyOf(basis, size() + other.size()));
        System.arraycopy(other.cells, 0, result.cells, cells.length, other.cells.length);
        System.arraycopy(other.basis, 0, result.basis, size(), other.size());
        return result;
    }

    /** The smallest cell coordinate along an axis; zero when there is no site. */
    public int min(int axis) {
        int least = size() == 0 ? 0 : cells[axis];
        for (int at = axis; at < cells.length; at += 3) {
            least = Math.min(least, cells[at]);
        }
        return least;
    }

    public int max(int axis) {
        int most = size() == 0 ? 0 : cells[axis];
        for (int at = axis; at < cells.length; at += 3) {
            most = Math.max(most, cells[at]);
        }
        return most;
    }
}
