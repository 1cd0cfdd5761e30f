package org.hashdl.engine.update;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.CodedElements;
import org.hashdl.engine.store.EncodedList;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Relation;
import org.hashdl.source.Location;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The {@code prop} facts of one key for the nodes, or for the edges, as they were derived. */
final class KeyFacts {
  /** By where the keys are first met, if one goes through the facts element by element. */
  static final Comparator<KeyFacts> IN_ORDER_OF_ELEMENTS =
      Comparator.<KeyFacts>comparingInt(facts -> facts.lowest)
          .thenComparingLong(facts -> facts.lowestAt);

  final String key;
  final EncodedList values = new EncodedList();
  private final IntArrayList elements = new IntArrayList();

  /** Where each rule's facts begin. */
  private final TreeMap<Integer, Location> rules = new TreeMap<>();

  private int latestRule = -1;
  private int highest = -1;
  private boolean ascending = true;
  private int lowest = Integer.MAX_VALUE;
  private long lowestAt;

  KeyFacts(String key) {
    this.key = key;
  }

  /** Says which rule the next facts are of. */
  void derivedBy(int rule, List<Relation.Rule> all) {
    if (rule != latestRule) {
      latestRule = rule;
      rules.put(elements.size(), all.get(rule).location());
    }
  }

  /** Adds the element of a fact, which has a number among all. The caller adds its value. */
  void add(int element, long number) {
    elements.add(element);
    ascending &= element > highest;
    highest = Math.max(highest, element);
    if (element < lowest) {
      lowest = element;
      lowestAt = number;
    }
  }

  int firstElement() {
    return lowest;
  }

  /** The values from the {@link #firstElement} on. An element with two has none. */
  @Nullable Column column(CodedElements graph, PropertyConflicts conflicts, Run run) {
    int size = elements.size();
    if (ascending && highest - lowest + 1 == size) {
      return values.column(0, size);
    }
    long[] order = new long[size];
    Arrays.setAll(order, fact -> ((long) elements.getInt(fact) << Integer.SIZE) | fact);
    Arrays.sort(order);
    ColumnBuilder builder = new ColumnBuilder();
    for (int next = 0; next < size; ) {
      int first = (int) order[next];
      int element = elements.getInt(first);
      Value value = values.get(first);
      while (++next < size && order[next] >> Integer.SIZE == element) {
        Value other = values.get((int) order[next]);
        if (Comparison.canonical(other).equals(Comparison.canonical(value))) {
          value = Comparison.plainer(value, other);
        } else if (value != Value.NULL) {
          conflicts.add(key, fact(first, value, graph), fact((int) order[next], other, graph));
          value = Value.NULL;
        }
      }
      run.tick();
      builder.set(element - lowest, value);
    }
    return builder.build();
  }

  private Fact fact(int number, Value value, CodedElements graph) {
    return new Fact(
        GraphRelation.PROP,
        List.of(graph.element(elements.getInt(number)), Value.of(key), value),
        Objects.requireNonNull(rules.floorEntry(number)).getValue());
  }
}
