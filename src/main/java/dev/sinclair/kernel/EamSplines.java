package dev.sinclair.kernel;

/**
 * The radial functions of an embedded-atom potential, all on the same grid.
 *
 * @param density by the species that gives it, then the species that receives it
 * @param rTimesPair the pair energy times the distance, by the two species
 */
public record EamSplines(double cutoff, Spline[][] density, Spline[][] rTimesPair) {}
