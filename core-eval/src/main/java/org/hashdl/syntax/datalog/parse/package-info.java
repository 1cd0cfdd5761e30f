/**
 * Parses the tokens of one #Datalog statement with ANTLR, and builds its syntax tree. Start at
 * {@code AstBuilder}.
 */
package org.hashdl.syntax.datalog.parse;
