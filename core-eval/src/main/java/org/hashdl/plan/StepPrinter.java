package org.hashdl.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes steps one a line, each with its estimate, and with what is inside it indented below. */
final class StepPrinter {
  private final StringBuilder out = new StringBuilder();
  private final ExprText expressions = new ExprText();
  private final PhysicalPlan physical;
  private final Function<RowStep.Search, List<String>> strategy;
  private final Consumer<Relation.Key> called;
  private int depth;

  StepPrinter(
      PhysicalPlan physical,
      Function<RowStep.Search, List<String>> strategy,
      Consumer<Relation.Key> called) {
    this.physical = physical;
    this.strategy = strategy;
    this.called = called;
  }

  String text() {
    return out.toString();
  }

  void line(String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
    for (ExprText.Subquery subquery : expressions.takeSubqueries()) {
      nested(() -> block("subquery " + subquery.number(), physical.subquery(subquery.source())));
    }
  }

  void nested(Runnable lines) {
    depth++;
    lines.run();
    depth--;
  }

  void block(String heading, List<Step> steps, String... closing) {
    line(heading);
    nested(
        () -> {
          steps.forEach(this::step);
          Arrays.stream(closing).forEach(this::line);
        });
  }

  private void step(Step step) {
    Double rows = physical.expectedRows(step);
    String heading = new StepText(expressions).of(step) + (rows == null ? "" : estimate(rows));
    if (step instanceof TableStep.Apply apply) {
      block(heading, apply.steps());
    } else if (step instanceof TableStep.Create create && create.from() != null) {
      block(heading, create.from());
    } else {
      line(heading);
    }
    if (step instanceof RowStep.Search search) {
      nested(() -> search(search));
    } else if (step instanceof TableStep.SearchFromAll all) {
      nested(() -> search(all.search()));
    } else if (step instanceof RowStep.Scan scan) {
      called.accept(scan.relation());
    } else if (step instanceof TableStep.Combine combine) {
      nested(() -> block("left", combine.left()));
      nested(() -> block("right", combine.right()));
    }
  }

  /** Two digits are more than an estimate can promise. */
  private static String estimate(double rows) {
    BigDecimal rounded = new BigDecimal(Math.max(1, Math.rint(rows))).round(new MathContext(2));
    return String.format(
        Locale.ROOT, "  [~%,d %s]", rounded.toBigInteger(), rows < 1.5 ? "row" : "rows");
  }

  private void search(RowStep.Search search) {
    PathQuery query = search.query();
    line("pattern " + new RegexText(expressions).of(query.regex()));
    Map<Measure, PathUse.Goal> summary = query.use().summary();
    line(
        !query.needsPaths()
            ? "lists no path"
            : (query.countsPaths() ? "counts " : summary != null ? "summarises " : "lists ")
                + paths(query));
    for (PathQuery.Cost cost : query.selector().costs()) {
      line("an edge marked " + cost.mark() + " costs " + expressions.of(cost.value()));
    }
    if (summary != null) {
      summary.forEach((measure, goal) -> line("keeps " + kept(goal) + measure(measure)));
    }
    for (PathUse.Bound bound : query.use().bounds()) {
      Map<Expr, Expr> names = new HashMap<>();
      bound
          .measures()
          .forEach(
              (name, of) ->
                  names.put(new Expr.Variable(name), new Expr.Variable(measure(of.measure()))));
      line(
          "goes on only while "
              + expressions.of(Substitution.replace(bound.condition(), names::get)));
    }
    strategy.apply(search).forEach(this::line);
    if (!query.outputs().isEmpty()) {
      line(
          query.outputs().stream()
              .map(output -> output.variable() + " (" + ExprText.word(output.shape()) + ")")
              .collect(Collectors.joining(", ", "binds ", "")));
    }
  }

  private static String kept(PathUse.Goal goal) {
    return goal == PathUse.Goal.EXACT ? "each " : "the " + ExprText.word(goal) + " ";
  }

  private String measure(Measure measure) {
    Expr item = measure.item();
    return ExprText.word(measure.kind())
        + "("
        + (item == null
            ? measure.list()
            : expressions.of(Substitution.rename(item, name -> measure.list())))
        + ")";
  }

  private static String paths(PathQuery query) {
    long count = query.selector().count();
    String chosen =
        switch (query.selector().kind()) {
          case ALL -> "all paths";
          case SHORTEST_PATHS -> count == 1 ? "one shortest path" : count + " shortest paths";
          case SHORTEST_GROUPS ->
              count == 1 ? "all shortest paths" : "all paths of the " + count + " shortest lengths";
          case CHEAPEST -> count == 1 ? "one cheapest path" : count + " cheapest paths";
        };
    return chosen
        + " in mode "
        + ExprText.word(query.restrictor())
        + (query.maxEdges() == PathQuery.UNBOUNDED
            ? ""
            : ", of at most " + query.maxEdges() + " edges");
  }
}
