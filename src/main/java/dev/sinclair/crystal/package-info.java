/** Internal. Lattices with a basis, regions, defects and elasticity. */
package dev.sinclair.crystal;
