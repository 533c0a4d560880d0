/** Small tools that the server's packages share. Internal. */
package dev.sinclair.server.support;
