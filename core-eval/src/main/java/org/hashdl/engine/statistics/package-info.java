/** Answers the optimizer's questions about a graph, from samples and indexes. */
package org.hashdl.engine.statistics;
