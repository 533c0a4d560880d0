/** Internal. Energies, forces and their derivatives. */
package dev.sinclair.potential;
