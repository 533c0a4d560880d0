/** The operator's settings, and the checks that keep a server from starting unprotected. Internal. */
package dev.sinclair.server.settings;
