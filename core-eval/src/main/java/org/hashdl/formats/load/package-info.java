/**
 * The entry point for reading graphs. {@code GraphFolder} finds the files, and {@code GraphReader}
 * gives each to the reader of its format and assembles one graph.
 */
package org.hashdl.formats.load;
