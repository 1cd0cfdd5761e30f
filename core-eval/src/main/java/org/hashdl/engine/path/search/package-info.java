/**
 * The fast searches, which run an {@code EdgeAutomaton} over adjacency lists. {@code SearchMatcher}
 * chooses among three that share its compiled moves: {@code LabelSearch} reaches and summarises,
 * {@code LevelSearch} counts, and {@code DepthFirstSearch} lists.
 */
package org.hashdl.engine.path.search;
