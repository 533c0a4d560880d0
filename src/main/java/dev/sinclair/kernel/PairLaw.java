package dev.sinclair.kernel;

/** The energy of a pair as a function of its distance, before any cut-off or shift. */
public sealed interface PairLaw {

    double value(double r);

    double slope(double r);

    double curvature(double r);

    /** {@code depth (e^(-2 alpha (r - r0)) - 2 e^(-alpha (r - r0)))}. */
    record Morse(double depth, double alpha, double r0) implements PairLaw {
        @Override
        public double value(double r) {
            double e = decay(r);
            return depth * e * (e - 2);
        }

        @Override
        public double slope(double r) {
            double e = decay(r);
            return 2 * alpha * depth * e * (1 - e);
        }

        @Override
        public double curvature(double r) {
            double e = decay(r);
            return 2 * alpha * alpha * depth * e * (2 * e - 1);
        }

        double decay(double r) {
            return Math.exp(alpha * (r0 - r));
        }
    }

    /** {@code 4 epsilon ((sigma/r)^12 - (sigma/r)^6)}. */
    record LennardJones(double epsilon, double sigma) implements PairLaw {
        @Override
        public double value(double r) {
            double s = sixth(r);
            return 4 * epsilon * s * (s - 1);
        }

        @Override
        public double slope(double r) {
            double s = sixth(r);
            return 24 * epsilon * s * (1 - 2 * s) / r;
        }

        @Override
        public double curvature(double r) {
            double s = sixth(r);
            return 24 * epsilon * s * (26 * s - 7) / (r * r);
        }

        private double sixth(double r) {
            double square = sigma * sigma / (r * r);
            return square * square * square;
        }
    }
}
