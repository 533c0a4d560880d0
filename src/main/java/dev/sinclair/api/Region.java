package dev.sinclair.api;

import java.util.OptionalDouble;

/**
 * The free atoms: every site within {@code radius} of the origin, inclusive.
 *
 * @param radius in lattice constants, half the side for a box; when empty it grows until {@code accuracy} is met
 * @param accuracy the wanted error of the energy, in eV, or in eV/Å for a dislocation's core energy
 * @param periods how many lattice periods along z a cylinder holds
 */
public record Region(Shape shape, OptionalDouble radius, double accuracy, int periods) {
    public static final double DEFAULT_ACCURACY = 1e-4;

    /** A sphere is a disc in 2D. A cylinder is periodic along z. */
    public enum Shape {
        SPHERE,
        BOX,
        CYLINDER
    }

    public Region {
        radius.ifPresent(value -> Require.positive("region.radius", value));
        Require.positive("region.accuracy", accuracy);
        Require.that(periods >= 1 && periods <= 1000, "region.periods", "must be 1 to 1000, not " + periods + ".");
        Require.that(periods == 1 || shape == Shape.CYLINDER, "region.periods", "needs region.shape = cylinder.");
    }

    public static Region sphere(double radius) {
        return new Region(Shape.SPHERE, OptionalDouble.of(radius), DEFAULT_ACCURACY, 1);
    }

    public static Region box(double halfSide) {
        return new Region(Shape.BOX, OptionalDouble.of(halfSide), DEFAULT_ACCURACY, 1);
    }

    public static Region cylinder(double radius, int periods) {
        return new Region(Shape.CYLINDER, OptionalDouble.of(radius), DEFAULT_ACCURACY, periods);
    }

    /** A sphere that grows until the energy is this accurate. */
    public static Region auto(double accuracy) {
        return new Region(Shape.SPHERE, OptionalDouble.empty(), accuracy, 1);
    }
}
