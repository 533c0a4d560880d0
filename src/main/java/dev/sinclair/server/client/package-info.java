/** The other end of the routes, for {@code submit}. Internal. */
package dev.sinclair.server.client;
