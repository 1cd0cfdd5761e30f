/** Generates the seeded tables of the workload. Start at {@code Bank}. */
package org.hashdl.benchmarks.data;
