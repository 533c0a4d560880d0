/** Internal. Hot loops over primitive arrays, scalar and vector behind one interface. */
package dev.sinclair.kernel;
