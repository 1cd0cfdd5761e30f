package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Collections;
import java.util.List;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.enumerate.RestrictorState;
import org.hashdl.engine.store.ElementList;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Reads a query's lists and paths off a label. */
final class LabelOutputs {
  private final List<PathQuery.Output> wanted;
  private final Product product;
  private final Labels labels;
  private final Value[] values;
  private final IntArrayList found = new IntArrayList();

  /** By output and arrival, how often the edge and the head belong to it. */
  private final int[][] edges;

  private final int[][] heads;

  LabelOutputs(List<PathQuery.Output> wanted, Product product, Labels labels) {
    this.wanted = wanted;
    this.product = product;
    this.labels = labels;
    values = new Value[wanted.size()];
    edges = new int[wanted.size()][product.arrivals.size()];
    heads = new int[wanted.size()][product.arrivals.size()];
    for (int i = 0; i < values.length; i++) {
      for (Product.Arrival arrival : product.arrivals) {
        count(i, arrival, wanted.get(i));
      }
    }
  }

  private void count(int place, Product.Arrival arrival, PathQuery.Output output) {
    EdgeAutomaton.Outcome outcome = arrival.outcome;
    if (output.shape() != PathQuery.Shape.PATH) {
      edges[place][arrival.number] = Collections.frequency(outcome.edgeMarks(), output.name());
      heads[place][arrival.number] = Collections.frequency(outcome.headMarks(), output.name());
    } else if (!outcome.isEmptyPath()) {
      edges[place][arrival.number] = arrival.number < product.fromNode.length ? 0 : 1;
      heads[place][arrival.number] = arrival.next == EdgeAutomaton.ENDS_AT_EDGE ? 0 : 1;
    }
  }

  /** The outputs for a label that stands for so many paths. The array is used again. */
  Value[] of(int label, long paths) {
    for (int i = 0; i < values.length; i++) {
      PathQuery.Shape shape = wanted.get(i).shape();
      if (shape == PathQuery.Shape.COUNT) {
        values[i] = paths == LevelSearch.TOO_MANY ? Value.NULL : Value.of(paths);
      } else {
        values[i] = of(i, shape, label);
      }
    }
    return values;
  }

  private Value of(int output, PathQuery.Shape shape, int last) {
    boolean reversed = product.automaton.reversed();
    boolean onlyLatest = shape == PathQuery.Shape.ELEMENT && !reversed;
    found.clear();
    for (int label = last;
        label != Labels.NONE && (!onlyLatest || found.isEmpty());
        label = labels.parent(label)) {
      int arrival = labels.arrival(label).number;
      for (int i = 0; i < heads[output][arrival] + edges[output][arrival]; i++) {
        found.add(i < heads[output][arrival] ? labels.head(label) : labels.edge(label));
      }
    }
    product.run.tick(found.size());
    if (shape == PathQuery.Shape.ELEMENT) {
      return found.isEmpty() ? Value.NULL : Value.of(found.getInt(reversed ? found.size() - 1 : 0));
    }
    int[] indexes = reversed ? found.toIntArray() : IntArrays.reverse(found.toIntArray());
    return shape == PathQuery.Shape.PATH
        ? new Value.Walk(new ElementList<>(product.graph, indexes, Element.class))
        : new Value.Array(new ElementList<>(product.graph, indexes, Value.class));
  }

  /** Whether a label's path repeats nothing that a restrictor forbids. */
  boolean obeys(int last, RestrictorState used) {
    found.clear();
    for (int label = last; label != Labels.NONE; label = labels.parent(label)) {
      EdgeAutomaton.Outcome outcome = labels.arrival(label).outcome;
      if (outcome.next() != EdgeAutomaton.ENDS_AT_EDGE && !outcome.isEmptyPath()) {
        found.add(labels.head(label));
      }
      if (labels.edge(label) >= 0) {
        found.add(labels.edge(label));
      }
    }
    int pushed = 0;
    while (pushed < found.size() && used.push(found.getInt(pushed))) {
      pushed++;
    }
    for (int i = pushed - 1; i >= 0; i--) {
      used.pop(found.getInt(i));
    }
    return pushed == found.size();
  }
}
