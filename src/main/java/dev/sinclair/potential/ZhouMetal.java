package dev.sinclair.potential;

import dev.sinclair.api.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One metal of Zhou, Johnson and Wadley (2004), in the paper's symbols. Lengths are in Å and energies in eV.
 *
 * @param low the cubic's coefficients F_n0 to F_n3, below {@code lowJoin} equilibrium densities
 * @param middle F_0 to F_3, from there to 1.15 equilibrium densities; F_1 is zero for every metal
 */
record ZhouMetal(
        double re,
        double fe,
        double rhoE,
        double rhoS,
        double alpha,
        double beta,
        double bigA,
        double bigB,
        double kappa,
        double lambda,
        double[] low,
        double[] middle,
        double eta,
        double bigFe,
        double lowJoin) {

    /**
     * The authors' parameters, as LAMMPS distributes them in tools/eam_database/EAM_code. For each metal: r_e, f_e, ρ_e,
     * ρ_s, α, β, A, B, κ, λ; then F_n0 to F_n3, F_0, F_2, F_3, η, F_e and ρ_n / ρ_e.
     */
    private static final String PARAMETERS = """
            Cu 2.556162 1.554485 21.175871 21.175395 8.127620 4.334731 0.396620 0.548085 0.308782 0.756515
               -2.170269 -0.263788 1.088878 -0.817603 -2.19 0.561830 -2.100595 0.310490 -2.186568 0.85
            Ag 2.891814 1.106232 14.604100 14.604144 9.132010 4.870405 0.277758 0.419611 0.339710 0.750758
               -1.729364 -0.255882 0.912050 -0.561432 -1.75 0.744561 -1.150650 0.783924 -1.748423 0.85
            Au 2.885034 1.529021 19.991632 19.991509 9.516052 5.075228 0.229762 0.356666 0.356570 0.748798
               -2.937772 -0.500288 1.601954 -0.835530 -2.98 1.706587 -1.134778 1.021095 -2.978815 0.85
            Ni 2.488746 2.007018 27.562015 27.562031 8.383453 4.471175 0.429046 0.633531 0.443599 0.820658
               -2.693513 -0.076445 0.241442 -2.375626 -2.70 0.265390 -0.152856 0.445470 -2.7 0.85
            Pd 2.750897 1.595417 21.335246 21.940073 8.697397 4.638612 0.406763 0.598880 0.397263 0.754799
               -2.321006 -0.473983 1.615343 -0.231681 -2.36 1.481742 -1.675615 1.130000 -2.352753 0.85
            Pt 2.771916 2.336509 33.367564 35.205357 7.105782 3.789750 0.556398 0.696037 0.385255 0.770510
               -1.455568 -2.149952 0.528491 1.222875 -4.17 3.010561 -2.420128 1.450000 -4.145597 0.25
            Al 2.863924 1.403115 20.418205 23.195740 6.613165 3.527021 0.314873 0.365551 0.379846 0.759692
               -2.807602 -0.301435 1.258562 -1.247604 -2.83 0.622245 -2.488244 0.785902 -2.824528 0.85
            Pb 3.499723 0.647872 8.450154 8.450063 9.121799 5.212457 0.161219 0.236884 0.250805 0.764955
               -1.422370 -0.210107 0.682886 -0.529378 -1.44 0.702726 -0.538766 0.935380 -1.439436 0.85
            Fe 2.481987 1.885957 20.041463 20.041463 9.818270 5.236411 0.392811 0.646243 0.170306 0.340613
               -2.534992 -0.059605 0.193065 -2.282322 -2.54 0.200269 -0.148770 0.391750 -2.539945 0.85
            Mo 2.728100 2.723710 29.354065 29.354065 8.393531 4.476550 0.708787 1.120373 0.137640 0.275280
               -3.692913 -0.178812 0.380450 -3.133650 -3.71 0.875874 0.776222 0.790879 -3.712093 0.85
            Ta 2.860082 3.086341 33.787168 33.787168 8.489528 4.527748 0.611679 1.032101 0.176977 0.353954
               -5.103845 -0.405524 1.112997 -3.585325 -5.14 1.640098 0.221375 0.848843 -5.141526 0.85
            W 2.740840 3.487340 37.234847 37.234847 8.900114 4.746728 0.882435 1.394592 0.139209 0.278417
               -4.946281 -0.148818 0.365057 -4.432406 -4.96 0.661935 0.348147 0.582714 -4.961306 0.85
            Mg 3.196291 0.544323 7.132600 7.132600 10.228708 5.455311 0.137518 0.225930 0.5 1.0
               -0.896473 -0.044291 0.162232 -0.689950 -0.90 0.122838 -0.226010 0.431425 -0.899702 0.85
            Co 2.505979 1.975299 27.206789 27.206789 8.679625 4.629134 0.421378 0.640107 0.5 1.0
               -2.541799 -0.219415 0.733381 -1.589003 -2.56 0.705845 -0.687140 0.694608 -2.559307 0.85
            Ti 2.933872 1.863200 25.565138 25.565138 8.775431 4.680230 0.373601 0.570968 0.5 1.0
               -3.203773 -0.198262 0.683779 -2.321732 -3.22 0.608587 -0.750710 0.558572 -3.219176 0.85
            Zr 3.199978 2.230909 30.879991 30.879991 8.559190 4.564902 0.424667 0.640054 0.5 1.0
               -4.485793 -0.293129 0.990148 -3.202516 -4.51 0.928602 -0.981870 0.597133 -4.509025 0.85
            """;

    private static final int COLUMNS = 21;
    private static final double HIGH_JOIN = 1.15;

    /** Half the width over which two branches of the embedding function are blended, in equilibrium densities. */
    private static final double BLEND = 0.01;

    static ZhouMetal named(String element) {
        String[] words = PARAMETERS.strip().split("[ \n]+", -1);
        List<String> known = new ArrayList<>();
        for (int first = 0; first < words.length; first += COLUMNS) {
            known.add(words[first]);
            if (words[first].equalsIgnoreCase(element)) {
                double[] v = new double[COLUMNS - 1];
                for (int column = 0; column < v.length; column++) {
                    v[column] = Double.parseDouble(words[first + 1 + column]);
                }
                double[] low = Arrays.copyOfRange(v, 10, 14);
                double[] middle = {v[14], 0, v[15], v[16]};
                return new ZhouMetal(
                        v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], low, middle, v[17], v[18], v[19]);
            }
        }
        throw new BadInputException("potential.style = zhou has no " + element + ", only " + String.join(", ", known)
                + ". Correct the element, or use style = eam with a file that has it.");
    }

    double density(double r) {
        return fe * decay(r, beta, lambda);
    }

    double pair(double r) {
        return bigA * decay(r, alpha, kappa) - bigB * decay(r, beta, lambda);
    }

    /**
     * The printed digits leave steps of up to 5e-7 eV between the branches, and the curvature jumps at the upper join.
     * Blending them makes the function twice differentiable, and changes nothing outside the two narrow windows.
     */
    double embedding(double rho) {
        double x = rho / rhoE;
        double above = step(x, HIGH_JOIN - BLEND, HIGH_JOIN + BLEND);
        double below = 1 - step(x, lowJoin - BLEND, lowJoin + BLEND);
        double energy = below * cubic(low, x / lowJoin - 1) + (1 - below - above) * cubic(middle, x - 1);
        if (above > 0) {
            double logarithm = eta * Math.log(rho / rhoS);
            energy += above * bigFe * (1 - logarithm) * Math.exp(logarithm);
        }
        return energy;
    }

    /** Rises from 0 at {@code from} to 1 at {@code to}, with two continuous derivatives. */
    static double step(double x, double from, double to) {
        double t = Math.min(1, Math.max(0, (x - from) / (to - from)));
        return t * t * t * (10 + t * (6 * t - 15));
    }

    private double decay(double r, double rate, double shift) {
        return Math.exp(-rate * (r / re - 1)) / (1 + Math.pow(r / re - shift, 20));
    }

    private static double cubic(double[] c, double x) {
        return c[0] + x * (c[1] + x * (c[2] + x * c[3]));
    }
}
