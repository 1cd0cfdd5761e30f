package org.hashdl.api;

/**
 * How far the loading of a graph has come.
 *
 * @param load tells it from the other loads of one {@link Hashdl}
 * @param name that of its file, or of the folder of its files
 */
public record LoadProgress(long load, String name, int percent, long millis) {}
