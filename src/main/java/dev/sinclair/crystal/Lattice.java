package dev.sinclair.crystal;

import java.util.Arrays;

/**
 * A lattice with a basis, in Å and in the job's axes. Site {@code (n, b)} lies at {@code Σ n[i] vectors[i] + basis[b]}.
 *
 * @param dimension 1 to 3; the vectors beyond it are unit vectors, and their cell coordinates are zero
 * @param vectors three cell vectors
 * @param basis the Cartesian positions of the cell's sites
 * @param species of each basis site, as an index into the job's elements
 * @param periods zero, except in a cylinder: there {@code vectors[2]} points along z, and the third cell coordinate
 *     runs from 0 to {@code periods - 1} and wraps. The other two vectors need not be normal to z.
 */
public record Lattice(int dimension, double[][] vectors, double[][] basis, int[] species, int periods) {

    /** A lattice with one site per cell, from one vector per dimension. */
    public static Lattice bravais(double[]... cell) {
        double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int axis = 0; axis < cell.length; axis++) {
            vectors[axis] = Arrays.copyOf(cell[axis], 3);
        }
        return new Lattice(cell.length, vectors, new double[1][3], new int[1], 0);
    }

    public int basisSize() {
        return basis.length;
    }

    /** The number of leading cell axes along which the crystal has no end. */
    public int infiniteAxes() {
        return periods > 0 ? 2 : dimension;
    }

    /** The length of a cylinder along z, or zero. */
    public double period() {
        return periods * vectors[2][2];
    }

    public double[] position(int n0, int n1, int n2, int site) {
        double[] position = new double[3];
        for (int c = 0; c < 3; c++) {
            position[c] = n0 * vectors[0][c] + n1 * vectors[1][c] + n2 * vectors[2][c] + basis[site][c];
        }
        return position;
    }

    public double[] position(Sites sites, int site) {
        return position(sites.cell(site, 0), sites.cell(site, 1), sites.cell(site, 2), sites.basis()[site]);
    }

    public double[] positions(Sites sites) {
        double[] positions = new double[3 * sites.size()];
        for (int site = 0; site < sites.size(); site++) {
            System.arraycopy(position(sites, site), 0, positions, 3 * site, 3);
        }
        return positions;
    }
}
