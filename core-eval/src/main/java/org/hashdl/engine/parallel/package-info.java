/**
 * Runs the first steps of a query on all cores, each thread on morsels of the first scan. Results
 * come in the order that one thread would give. {@code ParallelPart} chooses the steps.
 */
package org.hashdl.engine.parallel;
