/**
 * The built-in functions, operators, casts and aggregates, on values. Each throws {@code
 * ValueError} where it has no result. Start at {@code Arithmetic}.
 */
package org.hashdl.engine.function;
