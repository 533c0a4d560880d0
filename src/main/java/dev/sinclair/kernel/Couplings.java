package dev.sinclair.kernel;

/**
 * The second derivatives of some pairs, one value for each lane of each entry. With {@code d} the vector from atom i
 * to atom j, a pair's stiffness matrix is {@code along d dᵀ + across I}.
 *
 * @param densityAtI the derivative by r, over r, of the density that j gives i; empty for a pair potential
 * @param densityAtJ likewise of the density that i gives j; may be the same array
 */
public record Couplings(Pairs pairs, double[] along, double[] across, double[] densityAtI, double[] densityAtJ) {}
