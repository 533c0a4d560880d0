/** JMH benchmarks, and comparisons with LAMMPS on the same work. */
package dev.sinclair.bench;
