package dev.sinclair.api;

import java.util.List;
import java.util.Optional;

/**
 * The staggered iteration, linearised at a solution. The error shrinks by the spectral radius in each iteration.
 *
 * @param infinitePart the spectral radius that the same linearisation has in the infinite crystal
 * @param boundaryPart the spectral radius of what a clamped boundary adds to the iteration operator
 * @param spectrum the eigenvalues at α = 1; only the outer ones when {@code dense} is false
 * @param advice what to change when the radius is near or above 1
 */
public record ConvergenceRates(
        double spectralRadius,
        double optimalAlpha,
        double relaxedSpectralRadius,
        double infinitePart,
        double boundaryPart,
        List<Eigenvalue> spectrum,
        boolean dense,
        Optional<String> advice) {

    /** A complex eigenvalue. */
    public record Eigenvalue(double real, double imaginary) {}

    public ConvergenceRates {
        spectrum = List.copyOf(spectrum);
    }
}
