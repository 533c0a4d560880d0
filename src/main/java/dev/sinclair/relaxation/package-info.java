/** Internal. Rules for α, the quasi-Newton update and spectral analysis. */
package dev.sinclair.relaxation;
