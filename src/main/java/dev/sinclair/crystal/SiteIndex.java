package dev.sinclair.crystal;

import java.util.Arrays;

/** Finds a site's place in a list from its cell coordinates, through a dense grid over the list's bounding box. */
public final class SiteIndex {
    private final int[] low = new int[3];
    private final int[] extent = new int[3];
    private final int basisSize;
    private final int periods;
    private final int[] grid;

    public SiteIndex(Lattice lattice, Sites sites) {
        basisSize = lattice.basisSize();
        periods = lattice.periods();
        int cells = basisSize;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = sites.min(axis);
            extent[axis] = sites.max(axis) - low[axis] + 1;
            cells = Math.multiplyExact(cells, extent[axis]);
        }
        grid = new int[cells];
        Arrays.fill(grid, -1);
        for (int site = 0; site < sites.size(); site++) {
            grid[slot(sites.cell(site, 0), sites.cell(site, 1), sites.cell(site, 2), sites.basis()[site])] = site;
        }
    }

    /** The site's place in the list, or -1. In a cylinder the third coordinate wraps. */
    public int find(int n0, int n1, int n2, int basis) {
        int slot = slot(n0, n1, periods > 0 ? Math.floorMod(n2, periods) : n2, basis);
        return slot < 0 ? -1 : grid[slot];
    }

    /** The place in this list of a site of another list, or -1. */
    public int find(Sites others, int site) {
        return find(others.cell(site, 0), others.cell(site, 1), others.cell(site, 2), others.basis()[site]);
    }

    private int slot(int n0, int n1, int n2, int basis) {
        int i = n0 - low[0];
        int j = n1 - low[1];
        int k = n2 - low[2];
        if (i < 0 || j < 0 || k < 0 || i >= extent[0] || j >= extent[1] || k >= extent[2]) {
            return -1;
        }
        return ((k * extent[1] + j) * extent[0] + i) * basisSize + basis;
    }
}
