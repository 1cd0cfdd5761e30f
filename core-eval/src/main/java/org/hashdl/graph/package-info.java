/**
 * The immutable property graph, stored by column, and its schema. Start at {@code Graph}; {@code
 * GraphBuilder} makes one, and {@code Schema} is what the checker sees of it.
 */
package org.hashdl.graph;
