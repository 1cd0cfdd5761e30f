/**
 * The operators that join a row with the graph: scans, index seeks and hops. Start at {@code
 * HopStep}.
 */
package org.hashdl.engine.join;
