/**
 * Runs a plan, and knows nothing of either language. Start at {@code Engine}; {@code StepCompiler}
 * hands each step to its operator in a subpackage.
 */
package org.hashdl.engine;
