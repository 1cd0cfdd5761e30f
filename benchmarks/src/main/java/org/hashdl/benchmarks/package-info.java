/** Times hashdl beside other engines, and prints the tables. Start at {@code Benchmarks}. */
package org.hashdl.benchmarks;
