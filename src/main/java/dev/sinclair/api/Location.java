package dev.sinclair.api;

/** A place in the crystal. */
public sealed interface Location {

    /** A Cartesian position in lattice constants. */
    record Point(Vec3 at) implements Location {
        public Point {
            Require.finite("at", at.toArray());
        }
    }

    /** The site {@code i a1 + j a2 + k a3} of the primitive cell, and which site of its basis. */
    record Site(int i, int j, int k, int basis) implements Location {}

    static Location at(double... position) {
        return new Point(Vec3.of(position));
    }

    static Location site(int i, int j, int k) {
        return new Site(i, j, k, 0);
    }
}
