/**
 * Builds the graph of an {@code update} block from its six predicates. Start at {@code
 * UpdateGraphBuilder}.
 */
package org.hashdl.engine.update;
