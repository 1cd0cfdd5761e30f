package org.hashdl.engine.expr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.engine.function.Casts;
import org.hashdl.engine.function.TypeTests;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Compiles expressions. */
public final class ExpressionCompiler {
  private static final int DEEPEST_CONSTANT = 8;

  private ExpressionCompiler() {}

  /** An evaluator over the scope's frame. The scope is left as it is. */
  public static Evaluator compile(Expr expr, Scope scope) {
    Evaluator general = onValues(expr, scope);
    if (!scope.run().tuning().uses(Optimization.TYPED_EVALUATION)) {
      return general;
    }
    if (isConstant(expr)) {
      return new ConstantEvaluator(general);
    }
    return TypedCompiler.covers(expr) ? new SpecializingEvaluator(expr, general, scope) : general;
  }

  /** Whether an expression has one value for the whole run, as far as a shallow look can tell. */
  public static boolean isConstant(Expr expr) {
    return isConstant(expr, DEEPEST_CONSTANT);
  }

  private static boolean isConstant(Expr expr, int depth) {
    if (!(expr instanceof Expr.Call || expr instanceof Expr.Cast) || depth == 0) {
      return expr instanceof Expr.Constant || expr instanceof Expr.Parameter;
    }
    for (Expr operand : expr.operands()) {
      if (!isConstant(operand, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether an expression can be evaluated on primitives, if its values allow it. */
  public static boolean mayBeTyped(Expr expr) {
    return TypedCompiler.covers(expr);
  }

  static Evaluator onValues(Expr expr, Scope scope) {
    if (expr instanceof Expr.Constant constant) {
      return constant::value;
    }
    if (expr instanceof Expr.Variable variable) {
      Frame frame = scope.frame();
      int slot = scope.slot(variable.name());
      return () -> frame.get(slot);
    }
    if (expr instanceof Expr.Compare compare) {
      return ConditionEvaluators.compare(
          compare.operator(), compile(compare.left(), scope), compile(compare.right(), scope));
    }
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      return ConditionEvaluators.connective(
          compileAll(expr.operands(), scope), Value.of(expr instanceof Expr.Or));
    }
    if (expr instanceof Expr.Not not) {
      Evaluator operand = compile(not.operand(), scope);
      return () -> ConditionEvaluators.not(operand.evaluate());
    }
    if (expr instanceof Expr.Holds holds) {
      Evaluator operand = compile(holds.operand(), scope);
      return () -> Value.of(operand.holds());
    }
    if (expr instanceof Expr.Parameter parameter) return parameter(parameter, scope);
    if (expr instanceof Expr.Property property) return property(property, scope);
    if (expr instanceof Expr.Call call) return FunctionCalls.compile(call, scope);
    if (expr instanceof Expr.Plainest) return plainest(compileAll(expr.operands(), scope));
    if (expr instanceof Expr.Case choice) return ConditionEvaluators.choose(choice, scope);
    if (expr instanceof Expr.Struct struct) return struct(struct, scope);
    if (expr instanceof Expr.HasLabels test) return hasLabels(test, scope);
    if (expr instanceof Expr.Cast cast) return cast(cast, scope);
    if (expr instanceof Expr.IsTyped test) {
      Evaluator operand = compile(test.operand(), scope);
      TypeTests types = new TypeTests(scope.run().working());
      return () -> Value.of(types.holds(test.type(), operand.evaluate()));
    }
    if (expr instanceof Expr.Exists exists) return ScopedEvaluators.exists(exists, scope);
    if (expr instanceof Expr.Scalar scalar) return ScopedEvaluators.scalar(scalar, scope);
    if (expr instanceof Expr.Let let) return ScopedEvaluators.let(let, scope);
    if (expr instanceof Expr.Each each) return ScopedEvaluators.each(each, scope);
    if (expr instanceof Expr.Fold fold) return ScopedEvaluators.fold(fold, scope);
    throw new IllegalArgumentException("only a path search can evaluate " + expr);
  }

  public static Evaluator[] compileAll(List<Expr> expressions, Scope scope) {
    return expressions.stream().map(expr -> compile(expr, scope)).toArray(Evaluator[]::new);
  }

  private static Evaluator cast(Expr.Cast cast, Scope scope) {
    Evaluator operand = compile(cast.operand(), scope);
    Casts casts = new Casts(new TypeTests(scope.run().working()), scope.run().startedAt());
    return () -> {
      try {
        return casts.cast(operand.evaluate(), cast.type());
      } catch (ValueError error) {
        throw error.at(cast.location());
      }
    };
  }

  private static Evaluator plainest(Evaluator[] operands) {
    return () -> {
      Value best = operands[0].evaluate();
      for (int i = 1; i < operands.length && best != Value.NULL; i++) {
        Value value = operands[i].evaluate();
        best = value == Value.NULL ? value : Comparison.plainer(best, value);
      }
      return best;
    };
  }

  private static Evaluator parameter(Expr.Parameter parameter, Scope scope) {
    Value value = scope.run().environment().parameter(parameter.name());
    if (value == null) {
      throw parameter.missing();
    }
    return () -> value;
  }

  private static Evaluator property(Expr.Property property, Scope scope) {
    Evaluator owner = compile(property.owner(), scope);
    Run run = scope.run();
    int stage = scope.stage();
    String key = property.key();
    PerGraphCache<Column[]> columns =
        new PerGraphCache<>(
            graph ->
                new Column[] {
                  graph.column(key, ElementKind.NODE), graph.column(key, ElementKind.EDGE)
                });
    return () -> {
      long index = owner.bits();
      if (index >= 0 && owner.encoding() instanceof Encoding.Elements elements) {
        // No object is made for the element.
        Graph graph = elements.graph();
        boolean isNode = graph.isNode((int) index);
        Column column = columns.of(graph)[isNode ? 0 : 1];
        return column == null
            ? Value.NULL
            : column.get((int) index - (isNode ? 0 : graph.nodeCount()));
      }
      Value value = owner.evaluate();
      if (value instanceof Element element) {
        return run.property(stage, element, key);
      }
      return value instanceof Value.Struct struct
          ? struct.fields().getOrDefault(key, Value.NULL)
          : Value.NULL;
    };
  }

  private static Evaluator struct(Expr.Struct struct, Scope scope) {
    Evaluator[] values = compileAll(struct.operands(), scope);
    return () -> {
      Map<String, Value> fields = new LinkedHashMap<>();
      for (int i = 0; i < values.length; i++) {
        fields.put(struct.names().get(i), values[i].evaluate());
      }
      return new Value.Struct(fields);
    };
  }

  private static Evaluator hasLabels(Expr.HasLabels test, Scope scope) {
    Evaluator operand = compile(test.operand(), scope);
    WorkingGraph working = scope.run().working();
    return () -> {
      ElementData facts = working.find(operand.evaluate());
      return facts == null ? Value.NULL : Value.of(test.labels().matches(facts.labels()));
    };
  }
}
