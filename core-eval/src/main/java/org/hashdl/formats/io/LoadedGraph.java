package org.hashdl.formats.io;

import java.util.List;
import org.hashdl.graph.Graph;

/**
 * A graph as it was read, with what the user should know about its files.
 *
 * @param notes guesses that are right for nearly all files
 */
public record LoadedGraph(Graph graph, List<InputProblem> warnings, List<InputProblem> notes) {}
