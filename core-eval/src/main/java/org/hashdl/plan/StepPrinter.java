package org.hashdl.plan;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/** Writes steps one a line, with what is inside a step indented below it. */
final class StepPrinter {
  private final StringBuilder out = new StringBuilder();
  private final ExprText expressions = new ExprText();
  private final Function<RowStep.Search, List<String>> strategy;
  private int depth;

  StepPrinter(Function<RowStep.Search, List<String>> strategy) {
    this.strategy = strategy;
  }

  String text() {
    return out.toString();
  }

  void line(String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
    for (ExprText.Subquery subquery : expressions.takeSubqueries()) {
      nested(() -> block("subquery " + subquery.number(), subquery.steps()));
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
    if (step instanceof RowStep.Search search) {
      search(search);
    } else if (step instanceof RowStep row) {
      line(rowStep(row));
    } else if (step instanceof TableStep.Apply apply) {
      String outputs = apply.outputs().isEmpty() ? "" : ", join " + names(apply.outputs());
      block(
          "for each row" + outputs + (apply.optional() ? ", or nulls if there is none" : ""),
          apply.steps());
    } else if (step instanceof TableStep.Combine combine) {
      line(
          ExprText.word(combine.operator())
              + (combine.all() ? " all" : "")
              + " of "
              + names(combine.columns()));
      nested(() -> block("left", combine.left()));
      nested(() -> block("right", combine.right()));
    } else if (step instanceof TableStep.Create create) {
      String where = create.where() == null ? "" : " where " + expressions.of(create.where());
      block(
          "create "
              + template("", create.element())
              + where
              + ", for each row"
              + (create.from() == null ? "" : " of"),
          create.from() == null ? List.of() : create.from());
    } else {
      line(tableStep((TableStep) step));
    }
  }

  private String rowStep(RowStep step) {
    if (step instanceof RowStep.Elements elements) return elements(elements);
    if (step instanceof RowStep.Seek seek)
      return "seek "
          + elements(seek.among())
          + " by "
          + expressions.of(seek.key())
          + " = "
          + expressions.of(seek.value());
    if (step instanceof RowStep.Hop hop)
      return "hop ("
          + hop.from()
          + ")"
          + RegexText.edge(hop.edge(), hop.directions(), hop.labels())
          + "("
          + hop.to()
          + ")";
    if (step instanceof RowStep.GraphScan scan)
      return "read " + scan.relation().id() + "(" + names(scan.arguments()) + ")";
    if (step instanceof RowStep.Scan scan) return scan(scan);
    if (step instanceof RowStep.Filter filter)
      return "filter " + expressions.of(filter.condition());
    if (step instanceof RowStep.Confirm) return "raise any error that an early filter put off";
    if (step instanceof RowStep.Bind bind)
      return "let " + bind.variable() + " = " + expressions.of(bind.value());
    RowStep.Unnest unnest = (RowStep.Unnest) step;
    return "for "
        + unnest.variable()
        + " in "
        + expressions.of(unnest.list())
        + (unnest.position() == null ? "" : ", at place " + unnest.position());
  }

  private static String elements(RowStep.Elements elements) {
    return (elements.kind() == null ? "element" : elements.kind().noun())
        + " "
        + RegexText.labelled(elements.variable(), elements.labels())
        + (elements.stage() == RowStep.Elements.CURRENT ? "" : " of graph " + elements.stage());
  }

  private String scan(RowStep.Scan scan) {
    StringBuilder text =
        new StringBuilder(
            "join "
                + (scan.hashed() ? "#" : "")
                + scan.relation().name()
                + "("
                + names(scan.arguments())
                + ")");
    if (!scan.relation().inputs().isEmpty()) {
      text.append(", given ")
          .append(names(scan.relation().inputs().stream().map(scan.arguments()::get).toList()));
    }
    new TreeMap<>(scan.probes())
        .forEach(
            (column, value) ->
                text.append(", by column " + (column + 1) + " = " + expressions.of(value)));
    return text.toString();
  }

  private void search(RowStep.Search search) {
    PathQuery query = search.query();
    line(
        search.backward()
            ? "search backward from " + query.end() + " to " + query.start()
            : "search from " + query.start() + " to " + query.end());
    nested(
        () -> {
          line("pattern " + new RegexText(expressions).of(query.regex()));
          line(query.needsPaths() ? "lists " + paths(query) : "lists no path");
          strategy.apply(search).forEach(this::line);
          if (!query.outputs().isEmpty()) {
            line(
                "binds "
                    + names(
                        query.outputs().stream()
                            .map(
                                output ->
                                    output.variable() + " (" + ExprText.word(output.shape()) + ")")
                            .toList()));
          }
        });
  }

  private static String paths(PathQuery query) {
    long count = query.selector().count();
    String chosen =
        switch (query.selector().kind()) {
          case ALL -> "all paths";
          case SHORTEST_PATHS -> count == 1 ? "one shortest path" : count + " shortest paths";
          case SHORTEST_GROUPS ->
              count == 1 ? "all shortest paths" : "all paths of the " + count + " shortest lengths";
        };
    return chosen
        + " in mode "
        + ExprText.word(query.restrictor())
        + (query.maxEdges() == PathQuery.UNBOUNDED
            ? ""
            : ", of at most " + query.maxEdges() + " edges");
  }

  private String tableStep(TableStep step) {
    if (step instanceof TableStep.Distinct distinct)
      return distinct.variables().isEmpty()
          ? "keep one row"
          : "distinct " + names(distinct.variables());
    if (step instanceof TableStep.Summary) return "count the graph's elements by kind and labels";
    if (step instanceof TableStep.Group group) return group(group);
    if (step instanceof TableStep.Page page) return page(page);
    if (step instanceof TableStep.Buffer) return "store all rows so far";
    if (step instanceof TableStep.Finish) return "finish all rows so far, and start afresh";
    if (step instanceof TableStep.Use use)
      return "use "
          + (use.graph() == null
              ? "the default graph"
              : ValueJson.write(Value.of(use.graph().text())));
    if (step instanceof TableStep.Insert insert) {
      return "insert "
          + names(
              Stream.concat(
                      insert.kept().stream(),
                      insert.made().stream().map(made -> template(made.variable(), made.element())))
                  .toList());
    }
    return "fail: " + ((TableStep.Fail) step).error().message();
  }

  private String group(TableStep.Group group) {
    StringJoiner results = new StringJoiner(", ", ": ", "").setEmptyValue("");
    group
        .results()
        .forEach((name, aggregation) -> results.add(name + " = " + expressions.of(aggregation)));
    return (group.keys().isEmpty() ? "aggregate all rows" : "group by " + names(group.keys()))
        + results;
  }

  private String page(TableStep.Page page) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("keep all rows");
    if (!page.order().isEmpty()) {
      parts.add(
          "sort by "
              + names(
                  page.order().stream()
                      .map(
                          key ->
                              expressions.of(key.key())
                                  + (key.descending() ? " descending" : "")
                                  + (key.nullsFirst() ? " nulls first" : ""))
                      .toList()));
    }
    if (page.offset() != null) {
      parts.add("skip " + expressions.of(page.offset().value()));
    }
    if (page.limit() != null) {
      parts.add("limit " + expressions.of(page.limit().value()));
    }
    return parts.toString();
  }

  private String template(String variable, ElementTemplate element) {
    StringJoiner properties = new StringJoiner(", ", " {", "}").setEmptyValue("");
    element
        .properties()
        .forEach(entry -> properties.add(entry.key() + ": " + expressions.of(entry.value())));
    String inside =
        (variable
                + (element.labels().isEmpty() ? "" : ":" + String.join("&", element.labels()))
                + properties)
            .strip();
    if (element.ends().isEmpty()) {
      return "(" + inside + ")";
    }
    String edge = element.directed() ? "-[" + inside + "]->" : "~[" + inside + "]~";
    return "("
        + expressions.of(element.ends().get(0))
        + ")"
        + edge
        + "("
        + expressions.of(element.ends().get(1))
        + ")";
  }

  private static String names(List<String> names) {
    return String.join(", ", names);
  }
}
