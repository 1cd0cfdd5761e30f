/**
 * Reads JSON graphs: the native file, APOC's exports and node-link data. Start at {@code
 * JsonGraphReader}.
 */
package org.hashdl.formats.json;
