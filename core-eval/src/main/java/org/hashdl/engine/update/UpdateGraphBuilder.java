package org.hashdl.engine.update;

import java.util.Arrays;
import java.util.function.Function;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.CodedElements;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Relation;

/** Builds a graph from the rows that an update derived, or reports why they form no valid graph. */
public final class UpdateGraphBuilder {
  private static final int NONE = -1;

  private final Plan.Stage stage;
  private final Function<Relation.Key, PredicateEvaluator> predicates;
  private final Run run;

  /** The nodes and then the edges. */
  private final CodedElements elements;

  private final FactTable nodes;
  private final FactTable edges;

  public UpdateGraphBuilder(
      Plan.Stage stage, Function<Relation.Key, PredicateEvaluator> predicates, Run run) {
    this.predicates = predicates;
    this.stage = stage;
    this.run = run;
    elements = new CodedElements(run.dictionary());
    nodes = facts(GraphRelation.NODE);
    edges = facts(GraphRelation.EDGE);
  }

  public Graph build() {
    declare(nodes);
    declare(edges);
    int[] sources = ends(GraphRelation.SRC, "source");
    int[] targets = ends(GraphRelation.TGT, "target");
    ElementLabels labels = new ElementLabels(facts(GraphRelation.LAB), elements);
    GraphBuilder builder = new GraphBuilder();
    builder.addNodes(nodes.size(), labels::of);
    builder.addEdges(sources, targets, edge -> true, edge -> labels.of(nodes.size() + edge));
    Relation.Key prop = stage.parts().get(GraphRelation.PROP);
    if (prop != null) {
      PredicateEvaluator rules = predicates.apply(prop);
      PropertyFacts properties =
          new PropertyFacts(rules.relation().rules(), elements, nodes.size(), run);
      rules.forEachHead(new int[0], run, properties);
      properties.addTo(builder);
    }
    Graph graph = builder.build(elements);
    run.dictionary().adopt(graph, elements);
    return graph;
  }

  private FactTable facts(GraphRelation part) {
    Relation.Key key = stage.parts().get(part);
    return new FactTable(part, key == null ? null : predicates.apply(key), run);
  }

  private void declare(FactTable facts) {
    for (int row = 0; row < facts.size(); row++) {
      int code = facts.code(row, 0);
      if (!Dictionary.isIdentity(code)) {
        throw facts
            .get(row)
            .invalid(
                "derives %1$s, which is no id",
                "nodes and edges are made of ids: take one from a hash predicate, such as `h` in `#A(x, h)`");
      }
      if (elements.indexOfCode(code) != NONE) {
        Diagnostic clash =
            facts
                .get(row)
                .invalid(
                    "makes an edge of %1$s, which is also a node",
                    "give nodes and edges the ids of different hash predicates")
                .diagnostic();
        throw new DiagnosticException(
            clash.withRelated(nodes.get(elements.indexOfCode(code)).rule(), "made a node here"));
      }
      elements.add(code);
    }
  }

  private int[] ends(GraphRelation relation, String role) {
    FactTable facts = facts(relation);
    int[] ends = new int[edges.size()];
    Arrays.fill(ends, NONE);
    for (int row = 0; row < facts.size(); row++) {
      int edge = elements.indexOfCode(facts.code(row, 0)) - nodes.size();
      int node = elements.indexOfCode(facts.code(row, 1));
      if (edge < 0) {
        throw facts
            .get(row)
            .invalid(
                "gives a " + role + " to %1$s, which is no edge of the new graph",
                "add `edge(…)` of the first argument to the rule's body");
      }
      if (node == NONE || node >= nodes.size()) {
        throw facts
            .get(row)
            .invalid(
                "makes %2$s the " + role + " of %1$s, but it is no node of the new graph",
                "the new graph starts empty: derive that node too, or leave the edge out");
      }
      if (ends[edge] != NONE) {
        throw facts
            .get(row)
            .invalid(
                "gives %1$s a second " + role + ": %2$s besides %3$s",
                "an edge has exactly one "
                    + role
                    + "; put both ends among the columns that its id is hashed from",
                elements.element(ends[edge]));
      }
      ends[edge] = node;
    }
    for (int edge = 0; edge < ends.length; edge++) {
      if (ends[edge] == NONE) {
        throw edges
            .get(edge)
            .invalid(
                "derives %1$s, but no `" + relation.id() + "` rule gives it a " + role,
                "narrow this rule to the edges that have both ends, or widen the `"
                    + relation.id()
                    + "` rule");
      }
    }
    return ends;
  }
}
