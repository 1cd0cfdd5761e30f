package org.hashdl.check.datalog.types;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Type} that describes an element: whether it is a node or an edge, and its
 * possible labels, in each graph of the program. Graph 0 is the input, and each update adds one.
 *
 * @param roles the graphs in which the program says that it is a node, or an edge. Only these
 *     justify errors.
 * @param origins where its id can come from: the input, a hash predicate, or anywhere. For each,
 *     the graphs that certainly hold it, with the shapes of their schemas that it can have there.
 *     With no origin, there is no such element in this data.
 */
public record ElementInfo(
    Map<Integer, ElementKind> roles, SortedMap<String, Map<Integer, BitSet>> origins) {
  static final String INPUT = "";
  static final String ANYWHERE = "?";
  public static final ElementInfo ANY = from(ANYWHERE, Map.of());

  public static ElementInfo from(String origin, Map<Integer, BitSet> shapes) {
    return new ElementInfo(Map.of(), new TreeMap<>(Map.of(origin, shapes)));
  }

  /** Any element that has one of these shapes in a graph. */
  public static ElementInfo in(int graph, BitSet shapes) {
    return from(ANYWHERE, Map.of(graph, shapes));
  }

  ElementInfo withRole(int graph, @Nullable ElementKind kind) {
    Map<Integer, ElementKind> more = new TreeMap<>(roles);
    if (kind != null) {
      more.put(graph, kind);
    }
    return new ElementInfo(more, origins);
  }

  /** Its kind in the newest graph for which the program gives one. */
  public @Nullable ElementKind newestRole() {
    return roles.isEmpty() ? null : roles.get(Collections.max(roles.keySet()));
  }

  /** The hash predicates, as {@code #A}, that make its id; empty if it can have another origin. */
  public Set<String> hashPredicates() {
    return origins.containsKey(INPUT) || origins.containsKey(ANYWHERE)
        ? Set.of()
        : origins.keySet();
  }

  /** The first graph in which one is a node and the other an edge. */
  public OptionalInt clash(ElementInfo other) {
    for (Map.Entry<Integer, ElementKind> role : roles.entrySet()) {
      if (other.roles.getOrDefault(role.getKey(), role.getValue()) != role.getValue()) {
        return OptionalInt.of(role.getKey());
      }
    }
    return OptionalInt.empty();
  }

  public boolean overlaps(ElementInfo other) {
    return !and(other).origins.isEmpty();
  }

  /** This, or anything where the data has no such element, so that one slip has no echo. */
  public ElementInfo orAnyIfNone() {
    return origins.isEmpty() ? new ElementInfo(roles, ANY.origins) : this;
  }

  public ElementInfo or(ElementInfo other) {
    if (equals(other)) {
      return this;
    }
    Map<Integer, ElementKind> common = new TreeMap<>(roles);
    common.entrySet().retainAll(other.roles.entrySet());
    SortedMap<String, Map<Integer, BitSet>> all = new TreeMap<>(origins);
    other.origins.forEach((origin, shapes) -> all.merge(origin, shapes, ElementInfo::either));
    return new ElementInfo(common, all);
  }

  public ElementInfo and(ElementInfo other) {
    if (origins.size() == 1 && equals(other)) {
      return this;
    }
    Map<Integer, ElementKind> all = new TreeMap<>(other.roles);
    all.putAll(roles);
    SortedMap<String, Map<Integer, BitSet>> common = new TreeMap<>();
    narrow(this, other, common);
    narrow(other, this, common);
    return new ElementInfo(all, common);
  }

  private static void narrow(ElementInfo a, ElementInfo b, Map<String, Map<Integer, BitSet>> into) {
    a.origins.forEach(
        (origin, shapes) -> {
          for (String match : List.of(origin, ANYWHERE)) {
            Map<Integer, BitSet> others = b.origins.get(match);
            Map<Integer, BitSet> both = others == null ? null : both(shapes, others);
            if (both != null) {
              into.merge(origin, both, ElementInfo::either);
            }
          }
        });
  }

  private static Map<Integer, BitSet> either(Map<Integer, BitSet> a, Map<Integer, BitSet> b) {
    Map<Integer, BitSet> common = new TreeMap<>();
    a.forEach(
        (graph, shapes) -> {
          BitSet others = b.get(graph);
          if (others != null) {
            common.put(graph, SchemaGraph.either(shapes, others));
          }
        });
    return common;
  }

  /** Null if no shape fits both in some graph. */
  private static @Nullable Map<Integer, BitSet> both(
      Map<Integer, BitSet> a, Map<Integer, BitSet> b) {
    Map<Integer, BitSet> all = new TreeMap<>(a);
    b.forEach((graph, shapes) -> all.merge(graph, shapes, SchemaGraph::both));
    return all.containsValue(new BitSet(0)) ? null : all;
  }
}
