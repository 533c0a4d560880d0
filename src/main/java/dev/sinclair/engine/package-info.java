/** Internal. The actors, their messages, and the studies that drive them. */
package dev.sinclair.engine;
