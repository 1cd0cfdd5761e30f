/**
 * Parses the tokens of one GQL query with ANTLR, and builds its syntax tree. Start at {@code
 * AstBuilder}; each other builder covers one section of the grammar.
 */
package org.hashdl.syntax.gql.parse;
