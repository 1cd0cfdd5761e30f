/**
 * The tokens of GQL. Start at {@code StatementSplitter}, which lexes a file and cuts it into
 * queries. The other classes decide what the grammar cannot: whether a word is a keyword, {@code
 * --} a comment, or the file GraphQL.
 */
package org.hashdl.syntax.gql.lex;
