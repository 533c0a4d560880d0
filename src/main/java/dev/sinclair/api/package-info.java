/**
 * What an embedding program sees: jobs, results, progress, errors and the potential interface.
 *
 * <p>Units are Å, eV and GPa, or the potential's reduced units. Positions and radii in a job are in lattice constants,
 * in Cartesian axes, with a lattice site at the origin. Sealed types and enums may gain members in later releases.
 */
package dev.sinclair.api;
