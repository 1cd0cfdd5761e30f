/**
 * Estimates of how many rows a step gives. {@code Statistics} is what an engine must tell of a
 * graph, and {@code Cardinalities} applies it to the variables of one join.
 */
package org.hashdl.optimizer.cost;
