package org.hashdl.engine.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import org.hashdl.engine.index.ColumnReader;
import org.hashdl.engine.index.TypedColumn;
import org.hashdl.engine.overlay.GraphOverlay;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Compiles an expression for the types that it has in the current row. The result checks those
 * types in each row, so it is never wrong: where they differ it gives {@link Encoding#OTHER}.
 *
 * @param evaluations how often the expression has been evaluated on values
 */
record TypedCompiler(Scope scope, long evaluations) {
  private static final int DEEPEST = 12;

  /** A longer list is better asked through its hash index. */
  private static final int LONGEST_LIST = 8;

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

  private static boolean hasOperator(Expr expr) {
    return expr instanceof Expr.Variable
        || expr instanceof Expr.Property
        || expr instanceof Expr.Compare
        || expr instanceof Expr.HasLabels
        || expr instanceof Expr.And
        || expr instanceof Expr.Or
        || expr instanceof Expr.Not
        || expr instanceof Expr.Holds
        || expr instanceof Expr.Case
        || (expr instanceof Expr.Cast cast && cast.type() == DataType.Plain.DATE)
        || (expr instanceof Expr.Call call
            && (BINARY.contains(call.function())
                || UNARY.contains(call.function())
                || call.function() == Builtin.IN
                || call.function() == Builtin.FIRST
                || call.function() == Builtin.LAST
                || call.function() == Builtin.ORIGIN
                || call.function() == Builtin.FIELD));
  }

  private static boolean covers(Expr expr, int depth) {
    if (depth == 0 || !(hasOperator(expr) || LiftedFunction.operandOf(expr) != null)) {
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
    if (!hasOperator(expr)) {
      Expr operand = Objects.requireNonNull(LiftedFunction.operandOf(expr));
      Typed typed = compile(operand);
      return typed == null ? null : LiftedFunction.of(expr, operand, typed, scope);
    }
    if (expr instanceof Expr.Compare compare) {
      return compare(compare);
    }
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      List<Typed> operands = all(expr.operands(), this::compile);
      return operands == null
          ? null
          : TypedConditions.connective(operands, expr instanceof Expr.Or ? 1 : 0);
    }
    if (expr instanceof Expr.Case choice) {
      return choose(choice);
    }
    Typed item = expr instanceof Expr.Call call ? item(call) : null;
    if (item != null) {
      return item;
    }
    Typed operand = compile(expr.operands().get(0));
    if (operand == null) {
      return null;
    }
    if (expr instanceof Expr.Not || expr instanceof Expr.Holds) {
      if (!operand.is(ValueType.BOOLEAN)) {
        return null;
      }
      return expr instanceof Expr.Not
          ? operand.map(Encoding.BOOLEAN, truth -> 1 - truth)
          : operand.test(truth -> truth == 1);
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
    if (call.function() == Builtin.ORIGIN) {
      return constant(call.operands().get(1)) instanceof Value.Str name
          ? origin(operand, name.value())
          : null;
    }
    if (call.function() == Builtin.IN) {
      Typed few =
          constant(call.operands().get(1)) instanceof Value.Array list
              ? in(operand, list.items())
              : null;
      return (few != null || !ExpressionCompiler.isConstant(call.operands().get(1)))
          ? few
          : LiftedFunction.of(call, call.operands().get(0), operand, scope);
    }
    if (UNARY.contains(call.function())) {
      return TypedOperators.unary(call.function(), operand);
    }
    Typed second = BINARY.contains(call.function()) ? compile(call.operands().get(1)) : null;
    return second == null ? null : TypedOperators.binary(call.function(), operand, second);
  }

  private @Nullable Value constant(Expr expr) {
    return ExpressionCompiler.isConstant(expr)
        ? ExpressionCompiler.compile(expr, scope).evaluateOrNull()
        : null;
  }

  private static <T> @Nullable List<Typed> all(
      List<T> items, Function<T, @Nullable Typed> compile) {
    List<Typed> compiled = new ArrayList<>();
    for (T item : items) {
      Typed one = compile.apply(item);
      if (one == null) {
        return null;
      }
      compiled.add(one);
    }
    return compiled;
  }

  private static @Nullable Typed in(Typed operand, List<Value> items) {
    List<Typed> tests =
        items.isEmpty() || items.size() > LONGEST_LIST
            ? null
            : all(items, item -> TypedOperators.compare(Expr.Comparator.EQUAL, operand, item));
    return tests == null ? null : TypedConditions.connective(tests, 1);
  }

  /** Results that are null, or all strings, are constants in the encoding of the others. */
  private @Nullable Typed choose(Expr.Case choice) {
    List<Expr> results = new ArrayList<>(choice.results());
    results.add(choice.otherwise());
    List<Expr> valued = results.stream().filter(result -> constant(result) != Value.NULL).toList();
    Value[] strings =
        valued.stream()
            .filter(result -> constant(result) instanceof Value.Str)
            .map(this::constant)
            .toArray(Value[]::new);
    Encoding encoding;
    if (strings.length == valued.size()) {
      encoding =
          new Encoding.Strings(
              Arrays.stream(strings).distinct().sorted(Comparison::order).toArray(Value[]::new));
    } else {
      Typed first = compile(valued.get(0));
      if (first == null) {
        return null;
      }
      encoding = first.encoding();
    }
    List<Typed> conditions = all(choice.conditions(), this::compile);
    List<Typed> values =
        all(
            results,
            result -> {
              Value constant = constant(result);
              return constant == null
                  ? compile(result)
                  : Typed.constant(encoding, encoding.encode(constant));
            });
    return conditions == null || values == null ? null : TypedConditions.choose(conditions, values);
  }

  /** The first or the last of the elements that a search has put into a variable. */
  private @Nullable Typed item(Expr.Call call) {
    boolean last = call.function() == Builtin.LAST || call.function() == Builtin.LAST_IF_LIST;
    if (!((last || call.function() == Builtin.FIRST)
        && call.operands().get(0) instanceof Expr.Variable list)) {
      return null;
    }
    Frame frame = scope.frame();
    Graph graph = scope.loadedGraph();
    int slot = scope.slot(list.name());
    if (frame.itemIn(slot, graph, last) < 0) {
      return null;
    }
    return Typed.of(
        new Encoding.Elements(graph),
        () -> {
          int index = frame.itemIn(slot, graph, last);
          return index < 0 ? Encoding.OTHER : index;
        },
        (batch, results) -> {
          Vector lists = batch.vector(slot);
          Arrays.fill(results, 0, batch.size(), Encoding.OTHER);
          if (lists != null && lists.encoding() instanceof Encoding.Codes codes) {
            for (int row = 0; row < batch.size(); row++) {
              int index = codes.dictionary().onlyItemIn((int) lists.bits()[row], graph);
              results[row] = index < 0 ? Encoding.OTHER : index;
            }
          }
        });
  }

  private @Nullable Typed variable(int slot) {
    Frame frame = scope.frame();
    Graph graph = scope.loadedGraph();
    Encoding encoding = frame.encoding(slot, graph);
    if (encoding == null) {
      return null;
    }
    LongSupplier ofRow =
        encoding instanceof Encoding.Elements
            ? () -> frame.bits(slot, graph)
            : () -> frame.bits(slot, encoding);
    Vector same = new Vector();
    return new Typed(
        encoding,
        ofRow,
        batch -> {
          Vector vector = batch.vector(slot);
          if (vector != null && vector.encoding().equals(encoding)) {
            return vector.bits();
          }
          long[] bits = same.reserve(encoding, batch.size());
          Arrays.fill(bits, 0, batch.size(), vector == null ? ofRow.getAsLong() : Encoding.OTHER);
          if (vector != null && vector.encoding() instanceof Encoding.Codes) {
            for (int row = 0; row < batch.size(); row++) {
              bits[row] = encoding.encode(vector.get(row));
            }
          }
          return bits;
        });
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
    Frame frame = scope.frame();
    int slot = owner instanceof Expr.Variable variable ? scope.slot(variable.name()) : -1;
    ColumnReader reader = new ColumnReader(graph, column, frame.cursor());
    return Typed.of(
        column.encoding(),
        () -> {
          long index = slot < 0 ? element.bits().getAsLong() : frame.bits(slot, graph);
          return index < 0 ? index : reader.of((int) index);
        },
        (batch, results) -> {
          Vector owners = batch.vector(slot);
          if (owners == null || !owners.readByPlace(reader, batch.size(), results)) {
            column.gather(element.ofBatch().bits(batch), batch.size(), results);
          }
        });
  }

  /** For the elements that were made together with that of the current row. */
  private @Nullable Typed origin(Typed element, String name) {
    long sample = element.bits().getAsLong();
    if (!element.encoding().equals(new Encoding.Elements(scope.loadedGraph())) || sample < 0) {
      return null;
    }
    GraphOverlay.Origins origins = scope.run().working().edited().origins((int) sample, name);
    Encoding encoding = origins == null ? null : origins.values().encoding();
    return (origins == null || encoding == null)
        ? null
        : element.map(
            encoding,
            index ->
                (index < origins.from() || index >= origins.to())
                    ? Encoding.OTHER
                    : origins.values().bits((int) index + origins.offset()));
  }

  private static @Nullable Typed hasLabels(Typed element, LabelFilter labels) {
    if (!(element.encoding() instanceof Encoding.Elements elements)) {
      return null;
    }
    IntPredicate labelled = elements.graph().having(labels);
    return element.map(Encoding.BOOLEAN, index -> labelled.test((int) index) ? 1 : 0);
  }
}
