package org.hashdl.plan;

import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** Writes a physical step on one line, without the steps inside it. */
record StepText(ExprText expressions) {
  String of(Step step) {
    return step instanceof RowStep row ? rowStep(row) : tableStep((TableStep) step);
  }

  private String rowStep(RowStep step) {
    if (step instanceof RowStep.Elements elements) return elements(elements);
    if (step instanceof RowStep.Seek seek)
      return "seek "
          + elements(seek.among())
          + " by "
          + expressions.of(seek.key())
          + (seek.anyOf() ? " in " : " = ")
          + expressions.of(seek.value());
    if (step instanceof RowStep.RangeScan scan)
      return elements(scan.among()) + (scan.sorted() ? ", sorted" : "") + range(scan.range());
    if (step instanceof RowStep.Search search) return search(search, "");
    if (step instanceof RowStep.Hop hop)
      return "hop ("
          + hop.from()
          + ")"
          + RegexText.edge(hop.edge(), hop.directions(), hop.labels())
          + "("
          + hop.to()
          + ")"
          + range(hop.range());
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

  private static String range(@Nullable KeyRange range) {
    return range == null ? "" : ", in a range of " + range.key();
  }

  private static String search(RowStep.Search search, String each) {
    String way = search.backward() ? "search backward from " : "search from ";
    return way + each + search.near() + " to " + search.far();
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

  private String tableStep(TableStep step) {
    if (step instanceof TableStep.SearchFromAll all)
      return search(all.search(), "all ") + ", at once";
    if (step instanceof TableStep.Apply apply) {
      return "for each row"
          + (apply.outputs().isEmpty() ? "" : ", join " + names(apply.outputs()))
          + (apply.optional() ? ", or nulls if there is none" : "");
    }
    if (step instanceof TableStep.Combine combine) {
      return ExprText.word(combine.operator())
          + (combine.all() ? " all of " : " of ")
          + names(combine.columns());
    }
    if (step instanceof TableStep.Create create) {
      return "create "
          + template("", create.element())
          + (create.where() == null ? "" : " where " + expressions.of(create.where()))
          + (create.from() == null ? ", for each row" : ", for each row of");
    }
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
