package dev.sinclair.potential;

import dev.sinclair.api.SitePotential;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The potential of Stillinger and Weber, Phys. Rev. B 31, 5262 (1985), for several elements as LAMMPS defines it:
 *
 * <pre>
 * E_i = ½ Σ_j A ε (B (σ/r)^p − (σ/r)^q) exp(σ / (r − aσ)) + Σ_{j&lt;k} λ ε (cos θ − cos θ0)² g(r_ij) g(r_ik),
 * g(r) = exp(γσ / (r − aσ)).
 * </pre>
 *
 * A bond i-j takes its parameters from entry (i, j, j), and an angle its λ, ε and θ0 from entry (i, j, k). Where (i, k,
 * j) differs, LAMMPS takes whichever its neighbour list meets first; this class takes the mean of the two terms.
 */
public final class StillingerWeber implements SitePotential {
    /** Published files round their mixed entries at about the seventh digit. */
    private static final double ROUNDING = 1e-5;

    private final List<String> elements;
    private final Entry[][][] entries;
    private final double[][] reach;

    /** One entry of a file, in its order. */
    public record Entry(
            double epsilon,
            double sigma,
            double a,
            double lambda,
            double gamma,
            double cosTheta,
            double bigA,
            double bigB,
            double p,
            double q,
            double tol) {

        /** With {@code tol}, LAMMPS ends a bond where its exponential factors have fallen to that value. */
        double reach() {
            return a * sigma + (tol > 0 ? Math.min(gamma, 1) * sigma / Math.log(Math.min(tol, 0.01)) : 0);
        }

        private double[] bond() {
            return new double[] {epsilon * bigA, sigma, a, bigB, p, q};
        }

        private double[] angle() {
            return new double[] {epsilon * lambda, cosTheta};
        }
    }

    /** {@code entries[i][j][k]} is that of a central atom i with neighbours j and k. */
    public StillingerWeber(List<String> elements, Entry[][][] entries) {
        this.elements = List.copyOf(elements);
        this.entries = entries;
        reach = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                reach[i][j] = entries[i][j][j].reach();
            }
        }
    }

    @Override
    public List<String> elements() {
        return elements;
    }

    @Override
    public double cutoff() {
        return Arrays.stream(reach).flatMapToDouble(Arrays::stream).max().orElse(0);
    }

    /** Where these parameters make the energy jump, or make LAMMPS's depend on the order of the atoms. */
    public List<String> warnings() {
        Set<String> warnings = new LinkedHashSet<>();
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                if (entries[i][j][j].tol > 0) {
                    warnings.add("The Stillinger-Weber file sets tol, so the energy jumps where a bond ends."
                            + " If the solve stalls, set tol to 0.");
                }
                boolean symmetric = alike(entries[i][j][j].bond(), entries[j][i][i].bond());
                for (int k = 0; k < j; k++) {
                    symmetric &= alike(entries[i][j][k].angle(), entries[i][k][j].angle());
                }
                if (!symmetric) {
                    warnings.add("The Stillinger-Weber file gives a bond or an angle two different sets of parameters."
                            + " Their mean is used, while the energy in LAMMPS depends on the order of the atoms.");
                }
            }
        }
        return List.copyOf(warnings);
    }

    private static boolean alike(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .allMatch(at -> Math.abs(first[at] - second[at]) <= ROUNDING * Math.abs(first[at]));
    }

    @Override
    public double siteEnergy(int species, int count, int[] neighbourSpecies, double[] offsets, double[] gradient) {
        Entry[][] own = entries[species];
        // Per neighbour: 1/r, g(r), and d ln g / dr. g stays zero beyond the bond's reach.
        double[] bonds = new double[3 * count];
        double energy = 0;
        for (int j = 0; j < count; j++) {
            int other = neighbourSpecies[j];
            double r = Math.sqrt(dot(offsets, j, j));
            if (r >= reach[species][other]) {
                continue;
            }
            Entry bond = own[other][other];
            double inverseGap = 1 / (r - bond.a * bond.sigma);
            double decay = bond.sigma * inverseGap;
            double repulsion = bond.bigB * power(bond.sigma / r, bond.p);
            double attraction = power(bond.sigma / r, bond.q);
            double scale = 0.5 * bond.bigA * bond.epsilon * Math.exp(decay);
            double pair = scale * (repulsion - attraction);
            double slope = scale * (bond.q * attraction - bond.p * repulsion) / r - pair * decay * inverseGap;
            energy += pair;
            for (int c = 0; c < 3; c++) {
                gradient[3 * j + c] += slope / r * offsets[3 * j + c];
            }
            bonds[3 * j] = 1 / r;
            bonds[3 * j + 1] = Math.exp(bond.gamma * decay);
            bonds[3 * j + 2] = -bond.gamma * decay * inverseGap;
            for (int k = 0; k < j; k++) {
                if (bonds[3 * k + 1] > 0) {
                    int third = neighbourSpecies[k];
                    energy += angle(own[other][third], own[third][other], j, k, bonds, offsets, gradient);
                }
            }
        }
        return energy;
    }

    private static double angle(Entry jk, Entry kj, int j, int k, double[] bonds, double[] offsets, double[] gradient) {
        double inverseJ = bonds[3 * j];
        double inverseK = bonds[3 * k];
        double cosine = dot(offsets, j, k) * inverseJ * inverseK;
        double radial = bonds[3 * j + 1] * bonds[3 * k + 1];
        double first = radial * jk.lambda * jk.epsilon * (cosine - jk.cosTheta);
        double second = radial * kj.lambda * kj.epsilon * (cosine - kj.cosTheta);
        double energy = 0.5 * (first * (cosine - jk.cosTheta) + second * (cosine - kj.cosTheta));
        double byCosine = first + second;
        double alongJ = (energy * bonds[3 * j + 2] - byCosine * cosine * inverseJ) * inverseJ;
        double alongK = (energy * bonds[3 * k + 2] - byCosine * cosine * inverseK) * inverseK;
        double across = byCosine * inverseJ * inverseK;
        for (int c = 0; c < 3; c++) {
            gradient[3 * j + c] += alongJ * offsets[3 * j + c] + across * offsets[3 * k + c];
            gradient[3 * k + c] += alongK * offsets[3 * k + c] + across * offsets[3 * j + c];
        }
        return energy;
    }

    /** Nearly every file has p = 4 and q = 0. */
    private static double power(double base, double exponent) {
        return exponent == 0 ? 1 : exponent == 4 ? (base * base) * (base * base) : Math.pow(base, exponent);
    }

    private static double dot(double[] offsets, int j, int k) {
        return offsets[3 * j] * offsets[3 * k]
                + offsets[3 * j + 1] * offsets[3 * k + 1]
                + offsets[3 * j + 2] * offsets[3 * k + 2];
    }
}
