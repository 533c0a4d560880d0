/** Metrics and logs. Internal. */
package dev.sinclair.server.telemetry;
