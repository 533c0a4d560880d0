/** Internal. Jobs, potential and structure files, results and reports. */
package dev.sinclair.io;
