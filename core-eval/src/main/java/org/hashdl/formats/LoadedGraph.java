package org.hashdl.formats;

import java.util.List;
import org.hashdl.graph.Graph;

/** A graph as it was read, with what the user should know about its files. */
public record LoadedGraph(Graph graph, List<Problem> warnings) {}
