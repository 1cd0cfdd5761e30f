/**
 * Indexes that are built on first use and stay with their graph. Start at {@code AdjacencyIndex}
 * and {@code PropertyIndex}.
 */
package org.hashdl.engine.index;
