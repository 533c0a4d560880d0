/** Internal. Self-contained HTML pages with inline SVG, and the summary that they share with the terminal. */
package dev.sinclair.io.report;
