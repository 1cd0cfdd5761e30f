package org.hashdl.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * What a graph holds: measured on a graph that was read, or predicted for one that a program
 * builds.
 *
 * @param acyclic whether the edges that pass a filter, walked forward, are known to form no cycle
 */
public record Schema(List<Shape> shapes, Predicate<LabelFilter> acyclic) {
  /** The count of something that is only predicted. */
  public static final long UNCOUNTED = -1;

  /** A graph of which nothing is known, so that no name is reported as missing. */
  public static final Schema UNKNOWN =
      predicted(
          Arrays.stream(ElementKind.values())
              .map(kind -> new Shape(kind, Set.of(), Map.of(), UNCOUNTED, true, true))
              .toList());

  /**
   * Elements of one kind. If they are counted, each has exactly {@code labels}; if they are
   * predicted, each has some of them.
   *
   * @param openLabels whether they may have labels that are not listed
   * @param openKeys whether they may have keys that are not listed
   * @param aliases the key for each other spelling of one
   * @param ends what these edges connect; empty for nodes, and if it is not known
   */
  public record Shape(
      ElementKind kind,
      Set<String> labels,
      Map<String, Key> keys,
      long count,
      boolean openLabels,
      boolean openKeys,
      Map<String, String> aliases,
      List<Ends> ends) {

    public Shape(
        ElementKind kind,
        Set<String> labels,
        Map<String, Key> keys,
        long count,
        boolean openLabels,
        boolean openKeys,
        Map<String, String> aliases) {
      this(kind, labels, keys, count, openLabels, openKeys, aliases, List.of());
    }

    public Shape(
        ElementKind kind,
        Set<String> labels,
        Map<String, Key> keys,
        long count,
        boolean openLabels,
        boolean openKeys) {
      this(kind, labels, keys, count, openLabels, openKeys, Map.of());
    }

    /** The key of this name, or of which it is another spelling; else null. */
    public @Nullable Key key(String name) {
      return keys.get(keys.containsKey(name) ? name : aliases.getOrDefault(name, name));
    }

    /** Whether one of these elements may have exactly this set of labels. */
    public boolean mayHave(Set<String> exactly) {
      return count == UNCOUNTED
          ? openLabels || labels.containsAll(exactly)
          : labels.equals(exactly);
    }

    /** Leaves out the keys and ends, which are long and seldom tell two shapes apart. */
    @Override
    public int hashCode() {
      return 31 * (31 * kind.name().hashCode() + labels.hashCode()) + Long.hashCode(count);
    }

    public boolean mayMatch(LabelFilter filter) {
      return count == UNCOUNTED ? may(filter, true) : filter.matches(labels);
    }

    private boolean may(LabelFilter filter, boolean outcome) {
      if (filter instanceof LabelFilter.Not not) {
        return may(not.operand(), !outcome);
      }
      if (filter instanceof LabelFilter.All all) {
        return may(all.operands(), outcome, outcome);
      }
      if (filter instanceof LabelFilter.Either either) {
        return may(either.operands(), outcome, !outcome);
      }
      return !outcome || openLabels || filter.matches(labels);
    }

    private boolean may(List<LabelFilter> operands, boolean outcome, boolean needsAll) {
      return needsAll
          ? operands.stream().allMatch(operand -> may(operand, outcome))
          : operands.stream().anyMatch(operand -> may(operand, outcome));
    }
  }

  /** The labels of the two nodes of some edge. Those of an undirected edge are in either order. */
  public record Ends(Set<String> source, Set<String> target, boolean directed) {}

  /** A property key: how many elements have it, its types (empty if unknown) and a few values. */
  public record Key(long count, Set<ValueType> types, List<Value> samples) {
    static final int SAMPLES = 3;

    public Key merge(Key other) {
      Set<ValueType> both = EnumSet.noneOf(ValueType.class);
      if (!types.isEmpty() && !other.types.isEmpty()) {
        both.addAll(types);
        both.addAll(other.types);
      }
      return new Key(
          count == UNCOUNTED || other.count == UNCOUNTED ? UNCOUNTED : count + other.count,
          both,
          Stream.concat(samples.stream(), other.samples.stream())
              .distinct()
              .limit(SAMPLES)
              .toList());
    }
  }

  public static Schema of(Graph graph) {
    return graph.derived(Schema.class, Schema.class, () -> SchemaInference.of(graph));
  }

  public static Schema predicted(List<Shape> shapes) {
    return new Schema(shapes, filter -> false);
  }

  /** The shapes that an element of this kind (either, if null) with such labels may have. */
  public List<Shape> matching(@Nullable ElementKind kind, LabelFilter filter) {
    List<Shape> matching = new ArrayList<>();
    for (Shape shape : shapes) {
      if ((kind == null || shape.kind() == kind) && shape.mayMatch(filter)) {
        matching.add(shape);
      }
    }
    return matching;
  }

  /** The labels that are listed for a kind (either, if null), sorted. */
  public Set<String> labels(@Nullable ElementKind kind) {
    Set<String> labels = new TreeSet<>();
    matching(kind, LabelFilter.ANY).forEach(shape -> labels.addAll(shape.labels()));
    return labels;
  }

  /** The keys that are listed for any of the shapes, sorted. */
  public static Map<String, Key> keysOf(Collection<Shape> shapes) {
    Map<String, Key> keys = new TreeMap<>();
    shapes.forEach(shape -> shape.keys().forEach((name, key) -> keys.merge(name, key, Key::merge)));
    return keys;
  }
}
