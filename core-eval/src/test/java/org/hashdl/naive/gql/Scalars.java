package org.hashdl.naive.gql;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.RunOptions;
import org.hashdl.graph.Graph;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Plan;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;

/** The engine's pure functions of plain values, called with constants. */
final class Scalars {
  private static final Location NOWHERE = new SourceFile("", null, "").at(new Span(0, 0));
  private static final int MOST_REMEMBERED = 20_000;

  /** A value or a {@link Failure} for each call so far, since a run of the engine is slow. */
  private static final Map<Expr, Object> KNOWN = new ConcurrentHashMap<>();

  private Scalars() {}

  static Value call(GqlFunction function, List<Value> arguments) {
    Builtin builtin =
        function == GqlFunction.MOD ? Builtin.MODULO : Builtin.valueOf(function.name());
    List<Expr> operands = arguments.stream().<Expr>map(Expr.Constant::new).toList();
    if (arguments.isEmpty()) {
      throw new OutOfReach("it reads the clock");
    }
    return evaluate(new Expr.Call(builtin, operands, false, NOWHERE));
  }

  static Value cast(Value value, DataType type) {
    return evaluate(new Expr.Cast(new Expr.Constant(value), type, NOWHERE));
  }

  static Value isTyped(Value value, DataType type) {
    return evaluate(new Expr.IsTyped(new Expr.Constant(value), type));
  }

  private static Value evaluate(Expr expr) {
    if (KNOWN.size() > MOST_REMEMBERED) {
      KNOWN.clear();
    }
    Object result = KNOWN.computeIfAbsent(expr, Scalars::run);
    if (result instanceof Failure failure) {
      throw failure;
    }
    return (Value) result;
  }

  private static Object run(Expr expr) {
    Plan.Query query =
        new Plan.Query(
            List.of(new RowStep.Bind("v", expr, false)),
            List.of(new Plan.Column("v", "v")),
            0,
            true,
            NOWHERE);
    Outcome outcome =
        Engine.run(
            Plan.of(List.of(query), Tuning.NONE),
            new Given(name -> new Sample(Graph.EMPTY, Map.of(), Map.of()), Map.of())
                .environment(Integer.MAX_VALUE),
            new RunOptions(Long.MAX_VALUE, true, false));
    return outcome.failed()
        ? new Failure(outcome.diagnostics().get(0).code())
        : outcome.results().get(0).rows().get(0).get(0);
  }
}
