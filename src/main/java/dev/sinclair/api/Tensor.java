package dev.sinclair.api;

/** A symmetric tensor, in tensor components (a shear strain is half the engineering one). */
public record Tensor(double xx, double yy, double zz, double yz, double xz, double xy) {
    public static final Tensor ZERO = new Tensor(0, 0, 0, 0, 0, 0);

    public double[][] toMatrix() {
        return new double[][] {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}};
    }
}
