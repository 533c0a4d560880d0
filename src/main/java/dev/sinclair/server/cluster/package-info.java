/** Carries the workers' calls between machines, over Akka Cluster. Internal. */
package dev.sinclair.server.cluster;
