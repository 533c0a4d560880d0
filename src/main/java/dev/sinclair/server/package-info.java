/** The long-running server: it assembles the subpackages. Internal, as they are. */
package dev.sinclair.server;
