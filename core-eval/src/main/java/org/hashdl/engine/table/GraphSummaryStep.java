package org.hashdl.engine.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** Counts a graph's elements by kind and labels. */
final class GraphSummaryStep {
  private GraphSummaryStep() {}

  static Rows compile(TableStep.Summary step, Scope scope) {
    scope.retain(List.of());
    int kindSlot = scope.bind(step.kind());
    int labelsSlot = scope.bind(step.labels());
    int countSlot = scope.bind(step.count());
    Frame frame = scope.frame();
    return next -> {
      for (ElementKind kind : ElementKind.values()) {
        for (Map.Entry<Value, Long> group : count(kind, scope).entrySet()) {
          frame.set(kindSlot, Value.of(kind.noun()));
          frame.set(labelsSlot, group.getKey());
          frame.set(countSlot, Value.of(group.getValue().longValue()));
          if (!next.getAsBoolean()) {
            return false;
          }
        }
      }
      return true;
    };
  }

  private static Map<Value, Long> count(ElementKind kind, Scope scope) {
    Graph graph = scope.graph();
    Map<Set<String>, Long> counts = new HashMap<>();
    for (int index = 0; index < graph.size(); index++) {
      scope.run().tick();
      if (graph.kind(index) == kind) {
        counts.merge(graph.labels(index), 1L, Long::sum);
      }
    }
    Map<Value, Long> sorted = new TreeMap<>(Comparison::sortOrder);
    counts.forEach(
        (labels, count) ->
            sorted.put(
                new Value.Array(
                    labels.stream().map(Value::of).sorted(Comparison::sortOrder).toList()),
                count));
    return sorted;
  }
}
