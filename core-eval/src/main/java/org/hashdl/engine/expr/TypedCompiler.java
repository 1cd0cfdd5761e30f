package org.hashdl.engine.expr;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.TypedColumn;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Compiles an expression for the types that it has in the current row. The result checks those
 * types in each row, so it is never wrong: where they differ it gives {@link Encoding#OTHER}.
 *
 * @param evaluations how often the expression has been evaluated on values
 */
record TypedCompiler(Scope scope, long evaluations) {
  private static final int DEEPEST = 12;
  private static final Set<Builtin> BINARY =
      EnumSet.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.DIVIDE, Builtin.MODULO);
  private static final Set<Builtin> UNARY =
      EnumSet.of(
          Builtin.NEGATE,
          Builtin.ABS,
          Builtin.AS_BOOLEAN,
          Builtin.LAST_IF_LIST,
          Builtin.IS_NULL,
          Builtin.DATE,
          Builtin.SOURCE,
          Builtin.DESTINATION);

  /** Whether an expression is made of operators that have a typed form. */
  static boolean covers(Expr expr) {
    return covers(expr, DEEPEST);
  }

  private static boolean covers(Expr expr, int depth) {
    boolean known =
        expr instanceof Expr.Variable
            || expr instanceof Expr.Property
            || expr instanceof Expr.Compare
            || expr instanceof Expr.HasLabels
            || (expr instanceof Expr.Cast cast && cast.type() == DataType.Plain.DATE)
            || (expr instanceof Expr.Call call
                && (BINARY.contains(call.function())
                    || UNARY.contains(call.function())
                    || call.function() == Builtin.FIELD));
    if (!known || depth == 0) {
      return ExpressionCompiler.isConstant(expr);
    }
    for (Expr operand : expr.operands()) {
      if (!covers(operand, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  /** For an expression that it {@link #covers}; null if the row's types have no typed form. */
  @Nullable Typed compile(Expr expr) {
    Value constant = constant(expr);
    if (constant != null || ExpressionCompiler.isConstant(expr)) {
      return constant == null ? null : TypedOperators.constant(constant);
    }
    if (expr instanceof Expr.Variable variable) {
      return variable(scope.slot(variable.name()));
    }
    if (expr instanceof Expr.Compare compare) {
      return compare(compare);
    }
    Typed operand = compile(expr.operands().get(0));
    if (operand == null) {
      return null;
    }
    if (expr instanceof Expr.Property property) {
      return property(property.owner(), operand, property.key());
    }
    if (expr instanceof Expr.HasLabels test) {
      return hasLabels(operand, test.labels());
    }
    if (!(expr instanceof Expr.Call call)) {
      return TypedOperators.unary(Builtin.DATE, operand);
    }
    if (call.function() == Builtin.FIELD) {
      return constant(call.operands().get(1)) instanceof Value.Str key
          ? property(call.operands().get(0), operand, key.value())
          : null;
    }
    if (UNARY.contains(call.function())) {
      return TypedOperators.unary(call.function(), operand);
    }
    Typed second = compile(call.operands().get(1));
    return second == null ? null : TypedOperators.binary(call.function(), operand, second);
  }

  private @Nullable Value constant(Expr expr) {
    return ExpressionCompiler.isConstant(expr)
        ? ExpressionCompiler.compile(expr, scope).evaluateOrNull()
        : null;
  }

  private @Nullable Typed variable(int slot) {
    Frame frame = scope.frame();
    Graph graph = scope.loadedGraph();
    Encoding encoding = frame.encoding(slot, graph);
    if (encoding instanceof Encoding.Elements) {
      return new Typed(encoding, () -> frame.bits(slot, graph));
    }
    return encoding == null ? null : new Typed(encoding, () -> frame.bits(slot, encoding));
  }

  private @Nullable Typed compare(Expr.Compare compare) {
    boolean turned = ExpressionCompiler.isConstant(compare.left());
    Expr.Comparator operator = turned ? compare.operator().turned() : compare.operator();
    Typed left = compile(turned ? compare.right() : compare.left());
    Expr other = turned ? compare.left() : compare.right();
    Value constant = constant(other);
    if (left != null && constant != null) {
      return TypedOperators.compare(operator, left, constant);
    }
    Typed right = left == null ? null : compile(other);
    return left == null || right == null ? null : TypedOperators.compare(operator, left, right);
  }

  /** An element's properties never change, so any graph that holds it in this stage has them. */
  private @Nullable Typed property(Expr owner, Typed element, String key) {
    long sample = element.bits().getAsLong();
    if (!(element.encoding() instanceof Encoding.Elements elements) || sample < 0) {
      return null;
    }
    Graph graph = elements.graph();
    TypedColumn column = TypedColumn.of(graph, key, (int) sample, evaluations);
    if (column == null) {
      return null;
    }
    if (!(owner instanceof Expr.Variable variable)) {
      return element.map(column.encoding(), index -> column.of((int) index));
    }
    Frame frame = scope.frame();
    int slot = scope.slot(variable.name());
    return new Typed(
        column.encoding(),
        () -> {
          long index = frame.bits(slot, graph);
          return index < 0 ? index : column.of((int) index);
        });
  }

  private static @Nullable Typed hasLabels(Typed element, LabelFilter labels) {
    if (!(element.encoding() instanceof Encoding.Elements elements)) {
      return null;
    }
    IntPredicate labelled = elements.graph().having(labels);
    return element.map(Encoding.BOOLEAN, index -> labelled.test((int) index) ? 1 : 0);
  }
}
