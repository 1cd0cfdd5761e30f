package org.hashdl.graph;

import org.hashdl.source.Location;

/**
 * Where a program names a graph.
 *
 * @param text a file, folder, program or name from {@code hashdl.json}, without quotes
 */
public record GraphReference(String text, Location location) {}
