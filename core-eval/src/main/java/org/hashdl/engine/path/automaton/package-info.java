/**
 * Register automata for path patterns, and what can be worked out about them before a search. Start
 * at {@code AutomatonBuilder}.
 */
package org.hashdl.engine.path.automaton;
