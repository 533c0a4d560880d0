package dev.sinclair.harmonic;

import dev.sinclair.crystal.Sites;

/**
 * A harmonic crystal in which a layer of sites is held, by the discrete boundary element method in single-layer form:
 * forces on the layer cancel the displacement that the infinite crystal would have there. Thread-safe.
 */
public final class ClampedMedium implements Medium {
    private final InfiniteMedium infinite;
    private final Sites layer;
    private final Response reactions;

    /**
     * @param infinite with a diameter that spans the layer
     * @param layer distinct sites. To shield a domain, they are all the clamped sites that it couples to.
     */
    public ClampedMedium(InfiniteMedium infinite, Sites layer) {
        this.infinite = infinite;
        this.layer = layer;
        reactions = new LazyResponse(layer, layer, () -> new DenseBoundary(infinite, layer));
    }

    /** {@code G - G(·,I) G(I,I)⁻¹ G(I,·)}, with I the layer. */
    @Override
    public Response response(Sites sources, Sites targets) {
        Response direct = infinite.response(sources, targets);
        Response toLayer = infinite.response(sources, layer);
        Response fromLayer = infinite.response(layer, targets);
        return forces -> {
            double[] correction = fromLayer.apply(reactions.apply(toLayer.apply(forces)));
            double[] displacements = direct.apply(forces);
            for (int at = 0; at < displacements.length; at++) {
                displacements[at] -= correction[at];
            }
            return displacements;
        };
    }

    /** The field that has the given values on the layer, and no force on any other site. */
    public double[] field(double[] layerDisplacement, Sites targets) {
        return infinite.response(layer, targets).apply(reactions.apply(layerDisplacement));
    }
}
