package dev.sinclair.crystal;

/**
 * The lattice sites of a region and its pad, in three groups: the free sites; the sites whose energy depends on a free
 * atom; and those sites' other neighbours.
 *
 * @param free the number of sites in the first group
 * @param energySites the number in the first two
 */
public record Cluster(Lattice lattice, Domain region, Sites sites, int free, int energySites) {

    /** {@code reach} is the potential's cut-off, plus however far atoms may come closer than their sites are. */
    public static Cluster around(Lattice lattice, Domain region, double reach) {
        Sites free = region.sites(lattice);
        Sites energySites = free.concat(region.shell(lattice, 0, reach));
        Sites all = energySites.concat(region.shell(lattice, reach, 2 * reach));
        return new Cluster(lattice, region, all, free.size(), energySites.size());
    }

    public int size() {
        return sites.size();
    }

    /** A site's position, wrapped into a cylinder's period. */
    public double[] position(int site) {
        return Lattices.wrapped(lattice, lattice.position(sites, site));
    }
}
