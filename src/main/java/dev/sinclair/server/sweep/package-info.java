/** One request for many jobs, and the table of their results. Internal. */
package dev.sinclair.server.sweep;
