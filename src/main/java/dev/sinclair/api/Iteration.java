package dev.sinclair.api;

/**
 * One outer iteration. Residuals are in the job's norm.
 *
 * @param number counts from 1, through every stage of the job
 * @param atomisticResidual of the forces on the free atoms
 * @param harmonicResidual of the inhomogeneous forces outside the region
 * @param alpha the relaxation parameter that led here; the step length for quasi-Newton
 * @param forceEvaluations so far
 */
public record Iteration(
        int number, double atomisticResidual, double harmonicResidual, double alpha, long forceEvaluations) {}
