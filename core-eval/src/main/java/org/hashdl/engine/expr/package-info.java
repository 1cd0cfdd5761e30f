/**
 * Compiles expressions to evaluators over the current row. Start at {@code ExpressionCompiler};
 * {@code FunctionCalls} ties each built-in to its code.
 */
package org.hashdl.engine.expr;
