/**
 * Runs the steps after a scan on many rows at a time, in loops over columns of longs. Start at
 * {@code BatchPipeline}.
 */
package org.hashdl.engine.batch;
