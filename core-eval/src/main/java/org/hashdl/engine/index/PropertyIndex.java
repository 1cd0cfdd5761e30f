package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Finds a graph's elements by the value of one key. */
public final class PropertyIndex {
  private record Key(String property, @Nullable ElementKind kind) {}

  private final Graph graph;

  /** If the graph extends another, that one's index; this one then has only the additions. */
  private final @Nullable PropertyIndex ofBase;

  private final HashIndex byValue;

  /** The index over the elements of a kind, or of both if null. */
  public static PropertyIndex of(Graph graph, String property, @Nullable ElementKind kind) {
    return graph.derived(
        new Key(property, kind),
        PropertyIndex.class,
        () -> new PropertyIndex(graph, property, kind));
  }

  private PropertyIndex(Graph graph, String property, @Nullable ElementKind kind) {
    this.graph = graph;
    ofBase = graph.base() == graph ? null : of(graph.base(), property, kind);
    int from =
        kind != ElementKind.EDGE && graph.column(property, ElementKind.NODE) != null
            ? 0
            : graph.nodeCount();
    int to =
        kind != ElementKind.NODE && graph.column(property, ElementKind.EDGE) != null
            ? graph.size()
            : graph.nodeCount();
    IntArrayList found = new IntArrayList();
    IntArrayList hashes = new IntArrayList();
    IntStream elements =
        ofBase == null
            ? IntStream.range(from, to)
            : graph.added().filter(index -> from <= index && index < to);
    for (PrimitiveIterator.OfInt each = elements.iterator(); each.hasNext(); ) {
      int index = each.nextInt();
      Value value = graph.property(index, property);
      if (value != Value.NULL) {
        found.add(index);
        hashes.add(Comparison.joinHash(value));
      }
    }
    byValue = new HashIndex(hashes.toIntArray(), found::getInt);
  }

  /** Gives the elements that may have a value to {@code action}, until that returns false. */
  public boolean forEachCandidate(Value value, IntPredicate action) {
    if (ofBase == null) {
      return forEachOwn(value, action);
    }
    IntArrayList found = new IntArrayList();
    ofBase.forEachOwn(value, element -> found.add(graph.fromBase(element)));
    forEachOwn(value, found::add);
    return found.intStream().sorted().allMatch(action);
  }

  private boolean forEachOwn(Value value, IntPredicate action) {
    return byValue.forEach(Comparison.joinHash(value), action);
  }
}
