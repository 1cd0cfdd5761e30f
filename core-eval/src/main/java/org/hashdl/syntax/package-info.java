/**
 * The front ends of both languages: text in, syntax trees and syntax errors out. This package holds
 * what {@code datalog} and {@code gql} share: the {@code Name} and {@code Labels} nodes, the glue
 * to ANTLR (start at {@code ParserRunner}), escapes and limits.
 */
package org.hashdl.syntax;
