/** Internal. The perfect crystal's ground state, and the atomistic (AH) problem. */
package dev.sinclair.atomistic;
