/** Internal. The {@code sinclair} command, a client of {@link dev.sinclair.Sinclair}. */
package dev.sinclair.cli;
