/**
 * Runs any register automaton on a graph, instruction by instruction. Start at {@code Interpreter}.
 */
package org.hashdl.engine.path.interpret;
