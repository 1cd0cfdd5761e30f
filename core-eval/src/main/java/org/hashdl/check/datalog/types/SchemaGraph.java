package org.hashdl.check.datalog.types;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;

/**
 * A schema as a graph on which a regex can be run. Each state is either a node shape (a label set),
 * numbered as in the schema, or an arc: an edge shape, walked from one node shape to another. Sets
 * of states are bit sets, which are shared and never changed.
 */
public final class SchemaGraph {
  /** Each arc at an even place is followed by its reverse. */
  private record Arc(int shape, boolean directed, BitSet from, BitSet to) {}

  private record Wanted(ElementKind kind, LabelFilter filter, boolean backward) {}

  private final List<Schema.Shape> shapes;
  private final BitSet nodes = new BitSet();
  private final BitSet all = new BitSet();
  private final List<Arc> arcs = new ArrayList<>();
  private final Map<Wanted, BitSet> matching = new ConcurrentHashMap<>();

  SchemaGraph(Schema schema) {
    shapes = schema.shapes();
    for (int i = 0; i < shapes.size(); i++) {
      nodes.set(i, shapes.get(i).kind() == ElementKind.NODE);
    }
    Map<Set<String>, BitSet> labelled = new HashMap<>();
    for (int i = nodes.nextClearBit(0); i < shapes.size(); i = nodes.nextClearBit(i + 1)) {
      if (shapes.get(i).ends().isEmpty()) {
        addArcs(i, false, nodes, nodes);
      }
      for (Schema.Ends ends : shapes.get(i).ends()) {
        addArcs(
            i,
            ends.directed(),
            labelled.computeIfAbsent(ends.source(), this::nodesWith),
            labelled.computeIfAbsent(ends.target(), this::nodesWith));
      }
    }
    all.or(nodes);
    all.set(shapes.size(), size());
  }

  private void addArcs(int shape, boolean directed, BitSet source, BitSet target) {
    arcs.add(new Arc(shape, directed, source, target));
    arcs.add(new Arc(shape, directed, target, source));
  }

  private BitSet nodesWith(Set<String> labels) {
    BitSet found = new BitSet();
    nodes.stream().filter(i -> shapes.get(i).mayHave(labels)).forEach(found::set);
    return found;
  }

  /** One more than the greatest state. */
  public int size() {
    return shapes.size() + arcs.size();
  }

  public BitSet all() {
    return all;
  }

  public BitSet nodes() {
    return nodes;
  }

  /** The states of a step. Labels that nothing has are another mistake, and restrict nothing. */
  public BitSet matching(ElementKind kind, LabelFilter filter, boolean backward) {
    return matching.computeIfAbsent(new Wanted(kind, filter, backward), this::find);
  }

  private BitSet find(Wanted wanted) {
    BitSet passing = new BitSet();
    for (int i = 0; i < shapes.size(); i++) {
      Schema.Shape shape = shapes.get(i);
      passing.set(i, shape.kind() == wanted.kind() && shape.mayMatch(wanted.filter()));
    }
    if (passing.isEmpty() && !wanted.filter().equals(LabelFilter.ANY)) {
      return find(new Wanted(wanted.kind(), LabelFilter.ANY, wanted.backward()));
    }
    BitSet states = statesOf(passing);
    for (int i = wanted.backward() ? 0 : 1; i < arcs.size(); i += 2) {
      if (arcs.get(i).directed()) {
        states.clear(shapes.size() + i);
      }
    }
    return states;
  }

  /** The states of the shapes with these indexes; of an edge, in both directions. */
  public BitSet statesOf(BitSet indexes) {
    BitSet states = both(indexes, nodes);
    for (int i = 0; i < arcs.size(); i++) {
      if (indexes.get(arcs.get(i).shape())) {
        states.set(shapes.size() + i);
      }
    }
    return states;
  }

  public BitSet indexesOf(BitSet states) {
    BitSet indexes = both(states, nodes);
    arcsIn(states).forEach(arc -> indexes.set(arc.shape()));
    return indexes;
  }

  public List<Schema.Shape> shapesOf(BitSet states) {
    return indexesOf(states).stream().mapToObj(shapes::get).toList();
  }

  /** What the next step, or the one before, can match: the same element or an adjacent one. */
  public BitSet adjacent(BitSet states, boolean before) {
    BitSet next = both(states, nodes);
    for (int i = 0; i < arcs.size(); i++) {
      Arc arc = arcs.get(i);
      if (states.get(shapes.size() + i)) {
        next.or(before ? arc.from() : arc.to());
        next.set(shapes.size() + i);
        next.set(shapes.size() + (i ^ 1));
      } else if (states.intersects(before ? arc.to() : arc.from())) {
        next.set(shapes.size() + i);
      }
    }
    return next;
  }

  /** The nodes among the states, with those that their arcs leave or else enter. */
  public BitSet ends(BitSet states, boolean left) {
    BitSet ends = both(states, nodes);
    arcsIn(states).forEach(arc -> ends.or(left ? arc.from() : arc.to()));
    return ends;
  }

  private List<Arc> arcsIn(BitSet states) {
    return states.get(shapes.size(), size()).stream().mapToObj(arcs::get).toList();
  }

  public static BitSet both(BitSet a, BitSet b) {
    BitSet common = (BitSet) a.clone();
    common.and(b);
    return common;
  }

  public static BitSet either(BitSet a, BitSet b) {
    BitSet union = (BitSet) a.clone();
    union.or(b);
    return union;
  }
}
