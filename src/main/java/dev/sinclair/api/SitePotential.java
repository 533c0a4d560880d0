package dev.sinclair.api;

import java.util.List;

/**
 * A potential written as a sum of site energies. It must be smooth, unchanged by rotation, and safe to call from
 * several threads at once. Second derivatives are taken by finite differences of the gradient.
 */
public interface SitePotential {

    /** The elements that it knows. A species is an index into this list. */
    List<String> elements();

    /** Atoms this far from a site, or further, do not change its energy. */
    double cutoff();

    /**
     * The energy of one site. The arrays are reused, and may be longer than needed.
     *
     * @param species the site's own species
     * @param count the number of neighbours within the cut-off
     * @param neighbourSpecies the species of each neighbour
     * @param offsets x, y and z of each neighbour's position minus the site's
     * @param gradient zero on entry; receives the derivative of the energy by each entry of {@code offsets}
     */
    double siteEnergy(int species, int count, int[] neighbourSpecies, double[] offsets, double[] gradient);
}
