/** Checks untrusted jobs, pins their files and stores them. Internal. */
package dev.sinclair.server.intake;
