/**
 * Resolves the names of a GQL query, and infers its types and the labels of its elements. It
 * reports nothing. Start at {@code QueryBinder}; the result is a {@code QueryModel}.
 */
package org.hashdl.check.gql.inference;
