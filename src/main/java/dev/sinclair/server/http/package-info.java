/** The routes, and the guards in front of them. Internal. */
package dev.sinclair.server.http;
