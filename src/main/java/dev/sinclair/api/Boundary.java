package dev.sinclair.api;

/** What surrounds the region. */
public sealed interface Boundary {

    /** An infinite harmonic crystal. */
    record Infinite() implements Boundary {}

    /** A harmonic crystal of the region's shape out to {@code radius}. Sites beyond it follow {@code field}. */
    record Clamped(double radius, FarField field) implements Boundary {
        public Clamped {
            Require.positive("boundary.radius", radius);
        }

        public Clamped(double radius) {
            this(radius, new FarField.Homogeneous());
        }
    }

    /** No harmonic crystal: the pad is held at the elastic predictor, as in a conventional clamped cell. */
    record Fixed() implements Boundary {}
}
