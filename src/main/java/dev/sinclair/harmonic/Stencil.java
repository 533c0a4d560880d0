package dev.sinclair.harmonic;

import dev.sinclair.crystal.Lattice;
import java.util.List;

/**
 * The harmonic operator: {@code (L u)(n, from) = Σ block · u(n + offset, to)}, over its couplings. It is symmetric,
 * holds the on-site terms, and maps a rigid shift to zero.
 *
 * @param components unknowns per site, 1 to 3
 * @param couplings in a cylinder the third offset is not wrapped, so several may join the same two sites
 */
public record Stencil(Lattice lattice, int components, List<Coupling> couplings) {

    /** One term. {@code block} is 3×3 in row order, and zero beyond the stencil's components. */
    public record Coupling(int from, int to, int n0, int n1, int n2, double[] block) {}
}
