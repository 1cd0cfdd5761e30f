/**
 * Lists paths, under selectors and restrictors, from the trimmed product of graph and automaton.
 * Start at {@code EnumeratingMatcher}.
 */
package org.hashdl.engine.path.enumerate;
