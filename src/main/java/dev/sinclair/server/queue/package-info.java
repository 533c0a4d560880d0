/** Hands queued jobs to workers, and records each ending once. Internal. */
package dev.sinclair.server.queue;
