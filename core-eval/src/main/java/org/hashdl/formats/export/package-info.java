/**
 * Writes a graph as JSON, GraphML or Neo4j CSV, and replaces files atomically. Start at {@code
 * GraphFormat}.
 */
package org.hashdl.formats.export;
