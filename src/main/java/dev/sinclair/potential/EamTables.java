package dev.sinclair.potential;

import java.util.List;

/**
 * The tables of an embedded-atom potential for the elements of one job, in eV and Å. Each starts at zero.
 *
 * @param source where they came from, for messages
 * @param embedding F at steps of {@code drho}, by species
 * @param density at steps of {@code dr}, by the species that gives it, then the species that receives it
 * @param rTimesPair the pair energy times the distance at steps of {@code dr}, by the two species
 * @param rhoMax F continues as a straight line beyond this density. LAMMPS drops the last point of a funcfl table but
 *     keeps its density here, so it can lie a step beyond the table.
 */
public record EamTables(
        String source,
        List<String> elements,
        double cutoff,
        double dr,
        double drho,
        double[][] embedding,
        double[][][] density,
        double[][][] rTimesPair,
        double rhoMax) {

    /** Tables whose F continues as a straight line from its last point. */
    public EamTables(
            String source,
            List<String> elements,
            double cutoff,
            double dr,
            double drho,
            double[][] embedding,
            double[][][] density,
            double[][][] rTimesPair) {
        this(source, elements, cutoff, dr, drho, embedding, density, rTimesPair, (embedding[0].length - 1) * drho);
    }
}
