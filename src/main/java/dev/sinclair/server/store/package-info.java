/** What survives a restart: jobs in SQLite, and files beside it. Internal. */
package dev.sinclair.server.store;
