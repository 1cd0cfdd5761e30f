package org.hashdl.engine.relation;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.Run;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Relation;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Makes a graph of an update's six predicates, or says why they are none. */
final class GraphAssembly {
  private static final int NONE = -1;

  private final Plan.Stage stage;
  private final Run run;

  /** The nodes and then the edges. */
  private final List<Element> elements = new ArrayList<>();

  private final Object2IntOpenHashMap<Value> indexes = new Object2IntOpenHashMap<>();
  private int nodeCount;

  GraphAssembly(Plan.Stage stage, Run run) {
    this.stage = stage;
    this.run = run;
    indexes.defaultReturnValue(NONE);
  }

  Graph build() {
    facts(GraphRelation.NODE).forEach(this::declare);
    nodeCount = elements.size();
    facts(GraphRelation.EDGE).forEach(this::declare);
    int[] sources = ends(GraphRelation.SRC, "source");
    int[] targets = ends(GraphRelation.TGT, "target");
    List<Fact> labels = facts(GraphRelation.LAB);
    List<Fact> properties = facts(GraphRelation.PROP);
    HashIndex labelsOf = bySubject(labels);
    HashIndex propertiesOf = bySubject(properties);
    PropertyConflicts conflicts = new PropertyConflicts();
    GraphBuilder builder = new GraphBuilder();
    for (int index = 0; index < elements.size(); index++) {
      Set<String> names = new LinkedHashSet<>();
      select(labels, labelsOf, index).forEach(fact -> names.add(text(fact, "label")));
      Map<String, Value> values =
          propertiesFrom(select(properties, propertiesOf, index), conflicts);
      if (index < nodeCount) {
        builder.addNode(names, values);
      } else {
        builder.addEdge(
            sources[index - nodeCount], targets[index - nodeCount], true, names, values);
      }
    }
    conflicts.warnings().forEach(run::warn);
    return builder.build(
        elements.subList(0, nodeCount), elements.subList(nodeCount, elements.size()));
  }

  private void declare(Fact fact) {
    if (!(fact.subject() instanceof Element element)) {
      throw failure(
          fact.invalid(
              "derives " + Fact.shown(fact.subject()) + ", which is no id",
              "nodes and edges are made of ids: take one from a hash predicate, such as `h` in `#A(x, h)`"));
    }
    if (indexes.containsKey(element)) {
      throw failure(
          fact.invalid(
                  "makes an edge of " + Fact.shown(element) + ", which is also a node",
                  "give nodes and edges the ids of different hash predicates")
              .withRelated(
                  facts(GraphRelation.NODE).get(indexes.getInt(element)).rule(),
                  "made a node here"));
    }
    indexes.put(element, elements.size());
    elements.add(element);
  }

  private int[] ends(GraphRelation relation, String role) {
    int[] ends = new int[elements.size() - nodeCount];
    Arrays.fill(ends, NONE);
    for (Fact fact : facts(relation)) {
      int edge = indexes.getInt(fact.subject()) - nodeCount;
      Value end = fact.values().get(1);
      int node = indexes.getInt(end);
      if (edge < 0) {
        throw failure(
            fact.invalid(
                "gives a "
                    + role
                    + " to "
                    + Fact.shown(fact.subject())
                    + ", which is no edge of the new graph",
                "add `edge(…)` of the first argument to the rule's body"));
      }
      if (node == NONE || node >= nodeCount) {
        throw failure(
            fact.invalid(
                "makes "
                    + Fact.shown(end)
                    + " the "
                    + role
                    + " of "
                    + Fact.shown(fact.subject())
                    + ", but it is no node of the new graph",
                "the new graph starts empty: derive that node too, or leave the edge out"));
      }
      if (ends[edge] != NONE) {
        throw failure(
            fact.invalid(
                "gives "
                    + Fact.shown(fact.subject())
                    + " a second "
                    + role
                    + ": "
                    + Fact.shown(end)
                    + " besides "
                    + Fact.shown(elements.get(ends[edge])),
                "an edge has exactly one "
                    + role
                    + "; put both ends among the columns that its id is hashed from"));
      }
      ends[edge] = node;
    }
    for (int edge = 0; edge < ends.length; edge++) {
      if (ends[edge] == NONE) {
        Fact fact = facts(GraphRelation.EDGE).get(edge);
        throw failure(
            fact.invalid(
                "derives "
                    + Fact.shown(fact.subject())
                    + ", but no `"
                    + relation.id()
                    + "` rule gives it a "
                    + role,
                "narrow this rule to the edges that have both ends, or widen the `"
                    + relation.id()
                    + "` rule"));
      }
    }
    return ends;
  }

  private HashIndex bySubject(List<Fact> facts) {
    return new HashIndex(
        facts.stream()
            .mapToInt(
                fact -> {
                  if (!indexes.containsKey(fact.subject())) {
                    throw failure(
                        fact.invalid(
                            "is about "
                                + Fact.shown(fact.subject())
                                + ", which is no node or edge of the new graph",
                            "the new graph starts empty: add `node(…)` or `edge(…)` of the first argument to the rule's body"));
                  }
                  return indexes.getInt(fact.subject());
                })
            .toArray());
  }

  private static List<Fact> select(List<Fact> facts, HashIndex bySubject, int index) {
    List<Fact> selected = new ArrayList<>();
    for (int row = bySubject.first(index); row != HashIndex.NONE; row = bySubject.next(row)) {
      selected.add(facts.get(row));
    }
    return selected;
  }

  private static Map<String, Value> propertiesFrom(List<Fact> facts, PropertyConflicts conflicts) {
    Map<String, Fact> first = new HashMap<>();
    Map<String, Value> values = new LinkedHashMap<>();
    for (Fact fact : facts) {
      String key = text(fact, "key");
      Value value = fact.values().get(2);
      if (!isStorable(value)) {
        throw failure(
            fact.invalid(
                "gives "
                    + Fact.shown(fact.subject())
                    + " the property "
                    + Fact.shown(value)
                    + ", which is no value",
                "elements cannot be stored in properties; store `id(x)` or one of their properties"));
      }
      Fact earlier = first.putIfAbsent(key, fact);
      if (earlier == null) {
        values.put(key, value);
      } else if (values.remove(key) != null) {
        conflicts.add(key, earlier, fact);
      }
    }
    return values;
  }

  private static boolean isStorable(Value value) {
    return value instanceof Value.Array array
        ? array.items().stream().allMatch(GraphAssembly::isStorable)
        : !(value instanceof Element);
  }

  private static String text(Fact fact, String role) {
    if (fact.values().get(1) instanceof Value.Str text) {
      return text.value();
    }
    throw failure(
        fact.invalid(
            "gives "
                + Fact.shown(fact.subject())
                + " the "
                + role
                + " "
                + Fact.shown(fact.values().get(1))
                + ", which is no string",
            "a " + role + " is a string, in double quotes"));
  }

  /** A view that decodes each fact as it is read. */
  private List<Fact> facts(GraphRelation part) {
    Relation.Key key = stage.parts().get(part);
    if (key == null) {
      return List.of();
    }
    Derivations derivations = run.relations().get(key);
    Table table = derivations.table(new int[0], run);
    return new AbstractList<>() {
      @Override
      public Fact get(int row) {
        run.tick();
        return new Fact(
            part,
            run.dictionary().decode(table.rows(), row),
            derivations.relation().rules().get(table.ruleOf(row)).location());
      }

      @Override
      public int size() {
        return table.rows().size();
      }
    };
  }

  private static DiagnosticException failure(Diagnostic diagnostic) {
    return new DiagnosticException(diagnostic);
  }
}
