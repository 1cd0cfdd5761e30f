package org.hashdl.engine.expr;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.Frame;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.Steps;
import org.hashdl.plan.Expr;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Compiles expressions. */
public final class Expressions {
  private Expressions() {}

  /** An evaluator over the scope's frame. The scope is left as it is. */
  public static Evaluator compile(Expr expr, Scope scope) {
    if (expr instanceof Expr.Constant constant) {
      return constant::value;
    }
    if (expr instanceof Expr.Variable variable) {
      Frame frame = scope.frame();
      int slot = scope.slot(variable.name());
      return () -> frame.get(slot);
    }
    if (expr instanceof Expr.Compare compare) {
      return Conditions.compare(
          compare.operator(), compile(compare.left(), scope), compile(compare.right(), scope));
    }
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      return Conditions.connective(
          compileAll(expr.operands(), scope), Value.of(expr instanceof Expr.Or));
    }
    if (expr instanceof Expr.Not not) {
      Evaluator operand = compile(not.operand(), scope);
      return () -> Conditions.not(operand.evaluate());
    }
    if (expr instanceof Expr.Holds holds) {
      Evaluator operand = compile(holds.operand(), scope);
      return () -> Value.of(operand.evaluate() == Value.Bool.TRUE);
    }
    if (expr instanceof Expr.Exists exists) {
      Rows rows = Steps.compile(exists.steps(), scope.nested());
      return () -> Value.of(!rows.forEach(() -> false));
    }
    if (expr instanceof Expr.Parameter parameter) return parameter(parameter, scope);
    if (expr instanceof Expr.Property property) return property(property, scope);
    if (expr instanceof Expr.Call call) return Calls.compile(call, scope);
    if (expr instanceof Expr.Each each) return each(each, scope);
    throw new IllegalArgumentException("only a path search can evaluate " + expr);
  }

  public static Evaluator[] compileAll(List<Expr> expressions, Scope scope) {
    return expressions.stream().map(expr -> compile(expr, scope)).toArray(Evaluator[]::new);
  }

  private static Evaluator parameter(Expr.Parameter parameter, Scope scope) {
    String name = parameter.name();
    Value value = scope.run().environment().parameter(name);
    if (value == null) {
      throw new DiagnosticException(
          Diagnostic.of(
                  Code.MISSING_PARAMETER, parameter.location(), "`$" + name + "` has no value")
              .withHelp("pass `--param " + name + "=VALUE`, or add it to `params` in hashdl.json"));
    }
    return () -> value;
  }

  private static Evaluator property(Expr.Property property, Scope scope) {
    Evaluator owner = compile(property.owner(), scope);
    Run run = scope.run();
    int stage = scope.stage();
    String key = property.key();
    return () -> {
      Value value = owner.evaluate();
      if (value instanceof Element element) {
        return run.property(stage, element, key);
      }
      return value instanceof Value.Struct struct
          ? struct.fields().getOrDefault(key, Value.NULL)
          : Value.NULL;
    };
  }

  private static Evaluator each(Expr.Each each, Scope scope) {
    Evaluator list = compile(each.list(), scope);
    Scope inner = scope.nested();
    int slot = inner.bind(each.variable());
    Evaluator body = compile(each.body(), inner);
    return () -> {
      if (!(list.evaluate() instanceof Value.Array array)) {
        return Value.NULL;
      }
      List<Value> results = new ArrayList<>(array.items().size());
      for (Value item : array.items()) {
        inner.run().tick();
        inner.frame().set(slot, item);
        results.add(body.evaluate());
      }
      return new Value.Array(results);
    };
  }
}
