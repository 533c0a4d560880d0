package dev.sinclair.api;

import java.util.Arrays;

/** A Cartesian vector. Components that a 1D or 2D crystal lacks are zero. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    /** The vector with one to three given components. */
    public static Vec3 of(double... components) {
        if (components.length < 1 || components.length > 3) {
            throw new BadInputException("A vector has 1 to 3 components, not " + components.length + ".");
        }
        double[] padded = Arrays.copyOf(components, 3);
        return new Vec3(padded[0], padded[1], padded[2]);
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }
}
