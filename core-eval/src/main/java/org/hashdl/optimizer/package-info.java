/**
 * Turns the logical plan into steps that can run, with the help of a graph's statistics. It knows
 * neither language and no engine. {@code Optimizer} is the way in, and {@code StepOptimizer} lists
 * the rewrites in the order that they are applied.
 */
package org.hashdl.optimizer;
