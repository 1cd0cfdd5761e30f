package org.hashdl.graph;

import org.hashdl.source.Location;

/**
 * The name of a graph in a program, and where it is written.
 *
 * @param text a file, folder, program or name from {@code hashdl.json}, without quotes
 */
public record GraphReference(String text, Location location) {}
