/**
 * The front end of GQL. Start at {@code GqlSyntax}, which takes a file through {@code lex}, for a
 * broken query {@code recovery}, and {@code parse}, and gives an {@code ast.Program}.
 */
package org.hashdl.syntax.gql;
