/** Pulls jobs and runs them in the engine, on the store's node or on another. Internal. */
package dev.sinclair.server.worker;
