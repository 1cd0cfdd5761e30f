/**
 * What all operators share: the run, the current row, and compiled tables and expressions. Start at
 * {@code Rows} and {@code Scope}.
 */
package org.hashdl.engine.runtime;
