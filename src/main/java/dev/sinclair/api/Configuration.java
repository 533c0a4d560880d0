package dev.sinclair.api;

import java.util.OptionalDouble;

/** The atoms of a result: the free ones first, then the pad, then any beyond it. Lengths are in Å. */
public interface Configuration {

    /** Where an atom belongs. */
    enum Zone {
        FREE,
        PAD,
        BEYOND
    }

    int size();

    String element(int atom);

    Vec3 position(int atom);

    /** The position minus where the atom started: its lattice site, or where it was added. */
    Vec3 displacement(int atom);

    /** The residual force on a free atom, external force included; zero for the others. */
    Vec3 force(int atom);

    Zone zone(int atom);

    /** The period along z of a cylinder. */
    OptionalDouble period();
}
