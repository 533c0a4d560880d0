package dev.sinclair.api;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The perfect crystal.
 *
 * @param element the host species
 * @param constant the lattice constant; when empty, the potential's zero-stress value is computed
 * @param orient empty, or one crystal direction for each of x, y and z
 * @param vectors the cell vectors of a custom lattice, in lattice constants; their number is the dimension
 * @param basis the sites in the cell of a custom lattice
 */
public record Crystal(
        Type lattice,
        String element,
        OptionalDouble constant,
        List<Vec3> orient,
        List<Vec3> vectors,
        List<BasisSite> basis) {

    /** The lattices. */
    public enum Type {
        CHAIN,
        SQUARE,
        TRIANGULAR,
        SC,
        BCC,
        FCC,
        HCP,
        DIAMOND,
        CUSTOM
    }

    /** A site of a custom cell, at a Cartesian position in lattice constants. */
    public record BasisSite(Vec3 at, String element) {
        public BasisSite {
            Require.finite("crystal.basis", at.toArray());
            Require.element("crystal.basis", element);
        }
    }

    public Crystal {
        Require.element("crystal.element", element);
        constant.ifPresent(value -> Require.positive("crystal.constant", value));
        orient = List.copyOf(orient);
        vectors = List.copyOf(vectors);
        basis = List.copyOf(basis);
        orient.forEach(axis -> Require.finite("crystal.orient", axis.toArray()));
        vectors.forEach(vector -> Require.finite("crystal.vectors", vector.toArray()));
        Require.that(orient.isEmpty() || orient.size() == 3, "crystal.orient", "give three directions: x, y and z.");
        if (lattice == Type.CUSTOM) {
            Require.that(
                    !vectors.isEmpty() && vectors.size() <= 3,
                    "crystal.vectors",
                    "a custom lattice needs one cell vector for each of its 1 to 3 dimensions.");
            Require.that(!basis.isEmpty() && basis.size() <= 64, "crystal.basis", "give 1 to 64 sites.");
        } else {
            Require.that(
                    vectors.isEmpty() && basis.isEmpty(),
                    "crystal.vectors",
                    "vectors and basis belong to lattice = custom. Remove them, or choose that lattice.");
        }
    }

    public static Crystal of(Type lattice, String element) {
        return new Crystal(lattice, element, OptionalDouble.empty(), List.of(), List.of(), List.of());
    }

    /** A custom lattice, whose host is the element of its first site. */
    public static Crystal custom(List<Vec3> vectors, List<BasisSite> basis) {
        Require.that(!basis.isEmpty(), "crystal.basis", "give 1 to 64 sites.");
        return new Crystal(Type.CUSTOM, basis.get(0).element(), OptionalDouble.empty(), List.of(), vectors, basis);
    }

    public Crystal withConstant(double value) {
        return new Crystal(lattice, element, OptionalDouble.of(value), orient, vectors, basis);
    }

    public Crystal oriented(Vec3 x, Vec3 y, Vec3 z) {
        return new Crystal(lattice, element, constant, List.of(x, y, z), vectors, basis);
    }

    /** The number of space dimensions, 1 to 3. */
    public int dimension() {
        return switch (lattice) {
            case CHAIN -> 1;
            case SQUARE, TRIANGULAR -> 2;
            case SC, BCC, FCC, HCP, DIAMOND -> 3;
            case CUSTOM -> vectors.size();
        };
    }
}
