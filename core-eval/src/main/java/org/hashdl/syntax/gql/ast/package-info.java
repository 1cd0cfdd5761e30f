/**
 * The syntax tree of GQL, as immutable records with spans and without sugar. Start at {@code
 * Program}, and go down through {@code Query} and {@code Clause}. {@code GqlFunction} lists the
 * functions and operators.
 */
package org.hashdl.syntax.gql.ast;
