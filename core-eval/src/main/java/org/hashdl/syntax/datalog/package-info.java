/**
 * The front end of #Datalog. Start at {@code DatalogSyntax}, which takes a file through {@code
 * lex}, {@code parse} and, for a broken statement, {@code recovery}, and gives an {@code
 * ast.Program}.
 */
package org.hashdl.syntax.datalog;
