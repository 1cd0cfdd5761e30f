/**
 * The tokens of #Datalog. Start at {@code IncrementalLexer}, which makes them; {@code
 * StatementSplitter} then cuts them into statements that are parsed apart.
 */
package org.hashdl.syntax.datalog.lex;
