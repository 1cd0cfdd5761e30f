/**
 * Semantic analysis: what the checkers of both languages share. Start at {@code Analysis}, the
 * result of checking a file; {@code DiagnosticSink} collects findings, and {@code SchemaChecks},
 * {@code Hop} and {@code ArithmeticOp} compare a program with its graph.
 */
package org.hashdl.check;
