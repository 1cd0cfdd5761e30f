package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Item;

/** Predicts the graph that an update builds: one shape for each kind and origin of its elements. */
record SchemaPrediction(List<Clause> clauses, boolean damaged, int graph) {
  static Graphs.Known of(Item.Update update, List<Clause> clauses, int graph) {
    boolean damaged =
        update.damaged()
            || update.rules().stream().anyMatch(rule -> GraphPredicates.of(rule.head()) == null);
    return new SchemaPrediction(clauses, damaged, graph).predict();
  }

  private Graphs.Known predict() {
    List<Schema.Shape> shapes = new ArrayList<>();
    List<Elements> members = new ArrayList<>();
    for (ElementKind kind : ElementKind.values()) {
      Elements made = damaged ? Elements.ANY : new Elements(Map.of(), new TreeMap<>());
      for (Clause clause :
          deriving(kind == ElementKind.NODE ? GraphRelation.NODE : GraphRelation.EDGE)) {
        made = made.or(clause.column(0).elements().orAnyIfNone());
      }
      made.origins()
          .forEach(
              (origin, held) -> {
                members.add(Elements.from(origin, held));
                shapes.add(shape(kind, Elements.from(origin, held)));
              });
    }
    return new Graphs.Known(Schema.predicted(List.copyOf(shapes)), members);
  }

  private Schema.Shape shape(ElementKind kind, Elements members) {
    Set<String> labels = new TreeSet<>();
    boolean openLabels = damaged;
    for (Clause clause : attaching(GraphRelation.LAB, kind, members)) {
      Set<String> names = clause.column(1).values().strings();
      openLabels |= names == null;
      labels.addAll(names == null ? Set.of() : names);
    }
    Map<String, Schema.Key> keys = new TreeMap<>();
    boolean openKeys = damaged;
    for (Clause clause : attaching(GraphRelation.PROP, kind, members)) {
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

  private List<Clause> attaching(GraphRelation relation, ElementKind kind, Elements members) {
    return deriving(relation).stream()
        .filter(
            clause -> {
              Elements subject = clause.column(0).elements().orAnyIfNone();
              return subject.roles().getOrDefault(graph, kind) == kind && subject.overlaps(members);
            })
        .toList();
  }

  private List<Clause> deriving(GraphRelation relation) {
    return clauses.stream()
        .filter(
            clause ->
                clause.site().rule() != null
                    && GraphPredicates.of(clause.site().rule().head()) == relation)
        .toList();
  }
}
