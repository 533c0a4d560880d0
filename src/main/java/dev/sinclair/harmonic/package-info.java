/** Internal. The harmonic (H) problem: stencils, the Green function, convolution and boundary elements. */
package dev.sinclair.harmonic;
