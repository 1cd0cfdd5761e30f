/**
 * Type inference for columns of text, and the parsers of numbers, dates and JSON values. Start at
 * {@code ColumnConverter}, which decides from a {@code ColumnProfile}.
 */
package org.hashdl.formats.typing;
