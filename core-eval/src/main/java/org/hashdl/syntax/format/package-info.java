/**
 * The part of the formatter that knows no language. The rules in {@code datalog.format} and {@code
 * gql.format} note spaces and indents on a {@code Layout}, where to start reading; {@code Printer}
 * turns that into edits of white space.
 */
package org.hashdl.syntax.format;
