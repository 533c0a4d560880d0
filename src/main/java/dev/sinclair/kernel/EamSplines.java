package dev.sinclair.kernel;

/** The radial functions of an embedded-atom potential, all on the same grid. */
public final class EamSplines {
    private final double cutoff;
    private final Spline[][] density;
    private final Spline[][] rTimesPair;
    private final Lazy<VectorWindows[]> windows = new Lazy<>(this::layOut);

    public EamSplines(double cutoff, Spline[][] density, Spline[][] rTimesPair) {
        this.cutoff = cutoff;
        this.density = density;
        this.rTimesPair = rTimesPair;
    }

    public double cutoff() {
        return cutoff;
    }

    /** By the species that gives it, then the species that receives it. */
    public Spline[][] density() {
        return density;
    }

    /** The pair energy times the distance, by the two species. */
    public Spline[][] rTimesPair() {
        return rTimesPair;
    }

    /** The vector kernels' copy for pairs of like atoms, by species. */
    VectorWindows[] windows() {
        return windows.get();
    }

    private VectorWindows[] layOut() {
        VectorWindows[] result = new VectorWindows[density.length];
        for (int species = 0; species < result.length; species++) {
            result[species] = new VectorWindows(density[species][species], rTimesPair[species][species]);
        }
        return result;
    }
}
