package dev.sinclair.api;

import java.util.function.UnaryOperator;

/** The displacement of the sites beyond a clamped boundary. Each kind adds to the load's homogeneous field. */
public sealed interface FarField {

    /** The load's homogeneous field alone; zero without a load. */
    record Homogeneous() implements FarField {}

    /** The continuum field of the load's point forces. */
    record Green() implements FarField {}

    /** Any function from a site's position to its displacement, both in Å. */
    record Given(UnaryOperator<Vec3> displacement) implements FarField {}
}
