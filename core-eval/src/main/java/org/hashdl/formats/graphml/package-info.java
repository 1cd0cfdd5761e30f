/**
 * Reads GraphML, as TinkerPop, APOC, Gephi, yEd and NetworkX write it. Start at {@code
 * GraphMlReader}.
 */
package org.hashdl.formats.graphml;
