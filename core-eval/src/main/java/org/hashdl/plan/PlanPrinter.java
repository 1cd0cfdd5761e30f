package org.hashdl.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/**
 * Describes a plan in words: each predicate and query with its steps, in the order they run.
 *
 * @param strategy the engine's word on how each search will run
 */
public record PlanPrinter(PhysicalPlan physical, Function<RowStep.Search, List<String>> strategy) {

  public String print(Plan plan) {
    boolean staged = !plan.stages().isEmpty();
    Set<Relation.Key> known = new HashSet<>();
    Deque<Relation.Key> called = new ArrayDeque<>();
    Consumer<Relation.Key> call =
        key -> {
          if (known.add(key)) {
            called.add(key);
          }
        };
    List<String> queries = new ArrayList<>();
    for (Plan.Query query : plan.queries()) {
      queries.add(query(query, staged, new StepPrinter(physical, strategy, call)));
    }
    plan.stages().forEach(stage -> stage.parts().values().forEach(call));
    List<String> sections = new ArrayList<>();
    if (plan.input() != null) {
      sections.add("input " + ValueJson.write(Value.of(plan.input().text())) + "\n");
    }
    while (!called.isEmpty()) {
      Relation relation = physical.relation(called.remove());
      sections.add(relation(relation, staged, new StepPrinter(physical, strategy, call)));
    }
    for (int i = 0; i < plan.stages().size(); i++) {
      sections.add(stage(plan.stages().get(i), i + 1));
    }
    sections.addAll(queries);
    return sections.isEmpty() ? "nothing to run\n" : String.join("\n", sections);
  }

  /** One line for some steps that run as one. */
  public static String title(List<Step> steps) {
    return steps.stream().map(new StepText(new ExprText())::of).collect(Collectors.joining("; "));
  }

  private static String relation(Relation relation, boolean staged, StepPrinter out) {
    out.line("predicate " + key(relation.key()) + (staged ? ", on graph " + relation.stage() : ""));
    for (Relation.Rule rule : relation.rules()) {
      String head =
          "derive ("
              + String.join(", ", rule.head())
              + ")"
              + (rule.distinct() ? "" : ", each once");
      out.nested(() -> out.block("rule in line " + rule.location().line(), rule.steps(), head));
    }
    return out.text();
  }

  private static String stage(Plan.Stage stage, int number) {
    String parts =
        new TreeMap<>(stage.parts())
            .values().stream().map(Relation.Key::name).collect(Collectors.joining(", "));
    return "update in line "
        + stage.location().line()
        + "\n  build graph "
        + number
        + " from "
        + (parts.isEmpty() ? "nothing" : parts)
        + "\n";
  }

  private String query(Plan.Query query, boolean staged, StepPrinter out) {
    String columns =
        query.columns().stream()
            .map(
                column ->
                    column.variable().equals(column.title())
                        ? column.title()
                        : column.variable() + " as " + column.title())
            .collect(Collectors.joining(", "));
    out.block(
        "query in line " + query.location().line() + (staged ? ", on graph " + query.stage() : ""),
        physical.steps(query),
        !query.shown()
            ? "return nothing"
            : "return " + (columns.isEmpty() ? "whether there is a row" : columns));
    return out.text();
  }

  private static String key(Relation.Key key) {
    List<String> given = key.inputs().stream().map(column -> Integer.toString(column + 1)).toList();
    return key.name()
        + (given.isEmpty()
            ? ""
            : ", given column" + (given.size() > 1 ? "s " : " ") + String.join(", ", given));
  }
}
