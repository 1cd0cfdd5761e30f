package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Item;

/**
 * Predicts the schema of the graph that an update builds. It has one shape for the nodes, and one
 * for the edges, of each source of ids, such as the input graph or a hash predicate.
 */
record SchemaPrediction(List<ClauseModel> clauses, boolean damaged, int graph) {
  static StageSchemas.Entry of(Item.Update update, List<ClauseModel> clauses, int graph) {
    boolean damaged =
        update.damaged()
            || update.rules().stream().anyMatch(rule -> GraphPredicates.of(rule.head()) == null);
    return new SchemaPrediction(clauses, damaged, graph).predict();
  }

  private StageSchemas.Entry predict() {
    List<Schema.Shape> shapes = new ArrayList<>();
    List<ElementInfo> members = new ArrayList<>();
    for (ElementKind kind : ElementKind.values()) {
      ElementInfo made = damaged ? ElementInfo.ANY : new ElementInfo(Map.of(), new TreeMap<>());
      for (ClauseModel clause :
          deriving(kind == ElementKind.NODE ? GraphRelation.NODE : GraphRelation.EDGE)) {
        made = made.or(clause.column(0).elements().orAnyIfNone());
      }
      made.origins()
          .forEach(
              (origin, held) -> {
                members.add(ElementInfo.from(origin, held));
                shapes.add(shape(kind, ElementInfo.from(origin, held)));
              });
    }
    return new StageSchemas.Entry(Schema.predicted(List.copyOf(shapes)), members);
  }

  private Schema.Shape shape(ElementKind kind, ElementInfo members) {
    Set<String> labels = new TreeSet<>();
    boolean openLabels = damaged;
    for (ClauseModel clause : attaching(GraphRelation.LAB, kind, members)) {
      Set<String> names = clause.column(1).values().strings();
      openLabels |= names == null;
      labels.addAll(names == null ? Set.of() : names);
    }
    Map<String, Schema.Key> keys = new TreeMap<>();
    boolean openKeys = damaged;
    for (ClauseModel clause : attaching(GraphRelation.PROP, kind, members)) {
      Set<String> names = clause.column(1).values().strings();
      openKeys |= names == null;
      Schema.Key key =
          new Schema.Key(Schema.UNCOUNTED, clause.column(2).values().types(), List.of());
      for (String name : names == null ? Set.<String>of() : names) {
        keys.merge(name, key, Schema.Key::merge);
      }
    }
    return new Schema.Shape(kind, labels, keys, Schema.UNCOUNTED, openLabels, openKeys);
  }

  private List<ClauseModel> attaching(
      GraphRelation relation, ElementKind kind, ElementInfo members) {
    return deriving(relation).stream()
        .filter(
            clause -> {
              ElementInfo subject = clause.column(0).elements().orAnyIfNone();
              return subject.roles().getOrDefault(graph, kind) == kind && subject.overlaps(members);
            })
        .toList();
  }

  private List<ClauseModel> deriving(GraphRelation relation) {
    return clauses.stream()
        .filter(
            clause ->
                clause.site().rule() != null
                    && GraphPredicates.of(clause.site().rule().head()) == relation)
        .toList();
  }
}
