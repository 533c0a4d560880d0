package dev.sinclair.crystal;

import java.util.List;

/** One lattice site, usable as a key. */
public record Site(int n0, int n1, int n2, int basis) {

    public static Site of(Sites sites, int index) {
        return new Site(sites.cell(index, 0), sites.cell(index, 1), sites.cell(index, 2), sites.basis()[index]);
    }

    public static Sites list(List<Site> sites) {
        Sites result = new Sites(new int[3 * sites.size()], new int[sites.size()]);
        for (int index = 0; index < sites.size(); index++) {
            Site site = sites.get(index);
            System.arraycopy(new int[] {site.n0, site.n1, site.n2}, 0, result.cells(), 3 * index, 3);
            result.basis()[index] = site.basis;
        }
        return result;
    }

    public double[] position(Lattice lattice) {
        return lattice.position(n0, n1, n2, basis);
    }

    public int in(SiteIndex index) {
        return index.find(n0, n1, n2, basis);
    }
}
