package org.hashdl.engine.update;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.engine.store.CodedElements;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The {@code lab} or {@code prop} facts of an update, by the element that they are about. */
final class FactsByElement {
  private static final int NONE = -1;

  private final FactTable facts;

  /** Each element's facts, as a linked list in their order. Empty if there are no facts. */
  private final int[] firsts;

  private final int[] nexts;

  FactsByElement(FactTable facts, CodedElements elements) {
    this.facts = facts;
    firsts = new int[facts.size() == 0 ? 0 : elements.size()];
    Arrays.fill(firsts, NONE);
    nexts = new int[facts.size()];
    for (int row = 0; row < nexts.length; row++) {
      nexts[row] = elements.indexOfCode(facts.code(row, 0));
      if (nexts[row] == NONE) {
        throw facts
            .get(row)
            .invalid(
                "is about %1$s, which is no node or edge of the new graph",
                "the new graph starts empty: add `node(…)` or `edge(…)` of the first argument to the rule's body");
      }
    }
    for (int row = nexts.length - 1; row >= 0; row--) {
      int element = nexts[row];
      nexts[row] = firsts[element];
      firsts[element] = row;
    }
  }

  Set<String> labels(int element) {
    if (first(element) == NONE) {
      return Set.of();
    }
    Set<String> labels = new LinkedHashSet<>();
    for (int row = first(element); row != NONE; row = nexts[row]) {
      labels.add(name(row, "label"));
    }
    return labels;
  }

  /** The properties of a range of elements. A key with two values for an element has none. */
  Map<String, Column> columns(int from, int to, PropertyConflicts conflicts) {
    Map<String, ColumnBuilder> builders = new LinkedHashMap<>();
    Map<String, Integer> rowsByKey = new LinkedHashMap<>();
    for (int element = from; element < to; element++) {
      for (int row = first(element); row != NONE; row = nexts[row]) {
        if (!isStorable(facts.value(row, 2))) {
          throw facts
              .get(row)
              .invalid(
                  "gives %1$s the property %3$s, which is no value",
                  "elements cannot be stored in properties; store `id(x)` or one of their properties");
        }
        String key = name(row, "key");
        Integer earlier = rowsByKey.putIfAbsent(key, row);
        if (earlier != null && earlier != NONE) {
          conflicts.add(key, facts.get(earlier), facts.get(row));
          rowsByKey.put(key, NONE);
        }
      }
      int place = element - from;
      rowsByKey.forEach(
          (key, row) ->
              builders
                  .computeIfAbsent(key, k -> new ColumnBuilder())
                  .set(place, row == NONE ? Value.NULL : facts.value(row, 2)));
      rowsByKey.clear();
    }
    Map<String, Column> columns = new LinkedHashMap<>();
    builders.forEach(
        (key, builder) ->
            Optional.ofNullable(builder.build()).ifPresent(column -> columns.put(key, column)));
    return columns;
  }

  private int first(int element) {
    return firsts.length == 0 ? NONE : firsts[element];
  }

  private String name(int row, String role) {
    if (facts.value(row, 1) instanceof Value.Str text) {
      return text.value();
    }
    throw facts
        .get(row)
        .invalid(
            "gives %1$s the " + role + " %2$s, which is no string",
            "a " + role + " is a string, in double quotes");
  }

  private static boolean isStorable(Value value) {
    return value instanceof Value.Array array
        ? array.items().stream().allMatch(FactsByElement::isStorable)
        : !(value instanceof Element);
  }
}
