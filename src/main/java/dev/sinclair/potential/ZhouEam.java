package dev.sinclair.potential;

import java.util.Arrays;
import java.util.List;

/**
 * Tabulates the analytic EAM of Zhou, Johnson and Wadley, Phys. Rev. B 69, 144113 (2004), with Johnson's rule for
 * unlike pairs: {@code φ_ab = ½ (f_b φ_a / f_a + f_a φ_b / f_b)}.
 *
 * <p>The published functions never reach zero. The authors' tables end abruptly at √5 r_e, on the fifth shell of fcc.
 * Here each element's functions are exact up to there and fade out smoothly by 2.44 r_e, short of the sixth shell.
 */
public final class ZhouEam {
    private static final double EXACT_UP_TO = Math.sqrt(5);
    private static final double CUTOFF = 2.44;
    private static final int DISTANCE_POINTS = 5000;
    private static final int DENSITY_POINTS = 20_000;

    /** In equilibrium densities. */
    private static final double DENSITY_RANGE = 8;

    private ZhouEam() {}

    /** The tables of a job's elements. */
    public static EamTables tables(List<String> jobElements) {
        int count = jobElements.size();
        ZhouMetal[] metals = new ZhouMetal[count];
        double cutoff = 0;
        double drho = 0;
        for (int a = 0; a < count; a++) {
            metals[a] = ZhouMetal.named(jobElements.get(a));
            cutoff = Math.max(cutoff, CUTOFF * metals[a].re());
            drho = Math.max(drho, DENSITY_RANGE * metals[a].rhoE() / (DENSITY_POINTS - 1));
        }
        // The table runs on past the cut-off, so that the spline's one-sided end slopes play no part.
        double dr = cutoff / (DISTANCE_POINTS - 5);
        double[][] embedding = new double[count][DENSITY_POINTS];
        double[][][] density = new double[count][count][];
        double[][] pairPerDensity = new double[count][DISTANCE_POINTS];
        for (int a = 0; a < count; a++) {
            ZhouMetal metal = metals[a];
            for (int point = 0; point < DENSITY_POINTS; point++) {
                embedding[a][point] = metal.embedding(point * drho);
            }
            double[] faded = new double[DISTANCE_POINTS];
            for (int point = 0; point < DISTANCE_POINTS; point++) {
                double r = point * dr;
                double exact = metal.density(r);
                faded[point] = exact * (1 - ZhouMetal.step(r / metal.re(), EXACT_UP_TO, CUTOFF));
                pairPerDensity[a][point] = metal.pair(r) / exact;
            }
            Arrays.fill(density[a], faded);
        }
        double[][][] rTimesPair = new double[count][count][DISTANCE_POINTS];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                for (int point = 0; point < DISTANCE_POINTS; point++) {
                    double twice = density[b][a][point] * pairPerDensity[a][point]
                            + density[a][b][point] * pairPerDensity[b][point];
                    rTimesPair[a][b][point] = 0.5 * point * dr * twice;
                }
            }
        }
        return new EamTables("the Zhou potential", jobElements, cutoff, dr, drho, embedding, density, rTimesPair);
    }
}
