package org.hashdl.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.graph.Schema.Ends;
import org.hashdl.graph.Schema.Shape;
import org.hashdl.plan.Direction;
import org.hashdl.source.Location;

/**
 * One edge of a pattern with its two nodes, each given as the {@code Schema.Shape}s that it may
 * have. It checks whether the schema has such an edge, and builds the {@code impossible-pattern}
 * message if not.
 */
public record Hop(List<Shape> from, List<Shape> edge, Set<Direction> ways, List<Shape> to) {
  private static final int MOST_LISTED = 4;

  /** Only the shapes that some edge of the graph has together; none if there is no such edge. */
  public Hop narrowed() {
    Predicate<Set<String>> starts = having(from);
    Predicate<Set<String>> stops = having(to);
    Set<Set<String>> left = new HashSet<>();
    Set<Set<String>> reached = new HashSet<>();
    List<Shape> edges = new ArrayList<>();
    boolean unknown = false;
    for (Shape shape : from.isEmpty() || to.isEmpty() ? List.<Shape>of() : edge) {
      boolean fits = shape.ends().isEmpty();
      unknown |= fits;
      for (Ends ends : walked(shape)) {
        if (starts.test(ends.source()) && stops.test(ends.target())) {
          left.add(ends.source());
          reached.add(ends.target());
          fits = true;
        }
      }
      if (fits) {
        edges.add(shape);
      }
    }
    return unknown
        ? new Hop(from, edges, ways, to)
        : new Hop(among(from, left), edges, ways, among(to, reached));
  }

  public boolean isPossible() {
    return !narrowed().edge().isEmpty();
  }

  /** The directions that are worth trying for an edge that is not possible, the likeliest first. */
  public static List<Set<Direction>> alternativesTo(Set<Direction> ways) {
    return Stream.of(
            Direction.opposites(ways),
            Set.of(Direction.UNDIRECTED),
            Set.of(Direction.FORWARD),
            Set.of(Direction.BACKWARD))
        .distinct()
        .filter(other -> !other.equals(ways))
        .toList();
  }

  /** An element without shapes has a mistake of its own, and says nothing of its neighbours. */
  public boolean isRuledOut() {
    return !from.isEmpty() && !edge.isEmpty() && !to.isEmpty() && !isPossible();
  }

  /** The likeliest other directions in which it is possible; none if there are none. */
  public Set<Direction> remedy() {
    return alternativesTo(ways).stream()
        .filter(other -> new Hop(from, edge, other, to).isPossible())
        .findFirst()
        .orElse(Set.of());
  }

  /** Whether it would do to turn the edge round. */
  public boolean isReversed() {
    return remedy().equals(Direction.opposites(ways));
  }

  /** {@code impossible-pattern}. The fix is for the language to add. */
  public Diagnostic warning(Location at, boolean reversed) {
    return Diagnostic.of(Code.IMPOSSIBLE_PATTERN, at, fault())
        .withHelp(connections() + (reversed ? ", so turn this one round" : ""));
  }

  /** Why a hop is not possible, such as "no `Owns` edge leaves an `Account` node". */
  private String fault() {
    boolean unlabelled = edge.stream().allMatch(shape -> shape.labels().isEmpty());
    String none = unlabelled ? "no such edge" : "no " + describe(edge);
    List<Ends> walked = edge.stream().flatMap(shape -> walked(shape).stream()).toList();
    if (walked.isEmpty()) {
      return none + (ways.contains(Direction.UNDIRECTED) ? " is undirected" : " is directed");
    }
    boolean forward = ways.contains(Direction.FORWARD);
    boolean either =
        forward == ways.contains(Direction.BACKWARD) || walked.stream().noneMatch(Ends::directed);
    boolean starts = walked.stream().map(Ends::source).anyMatch(having(from));
    boolean stops = walked.stream().map(Ends::target).anyMatch(having(to));
    String first = Wording.a(describe(from));
    String second = Wording.a(describe(to));
    if (starts != stops) {
      String verb = either ? " touches " : forward == starts ? " enters " : " leaves ";
      return none + verb + (starts ? second : first);
    }
    return either
        ? none + " connects " + first + " and " + second
        : none + " leads from " + (forward ? first + " to " + second : second + " to " + first);
  }

  /** What the edges do connect, such as "`Owns` edges lead from `Person` to `Account`". */
  public String connections() {
    List<Ends> all = edge.stream().flatMap(shape -> shape.ends().stream()).toList();
    if (all.stream().allMatch(ends -> ends.source().isEmpty() && ends.target().isEmpty())) {
      String manner =
          all.stream().allMatch(Ends::directed)
              ? "are directed, and "
              : all.stream().noneMatch(Ends::directed) ? "are undirected, and " : "";
      return "these edges " + manner + "connect only nodes without labels";
    }
    Map<String, Set<String>> directed = new LinkedHashMap<>();
    Set<String> parts = new LinkedHashSet<>();
    Set<String> undirected = new LinkedHashSet<>();
    for (Shape shape : edge) {
      for (Ends ends : shape.ends()) {
        if (ends.directed()) {
          directed
              .computeIfAbsent(name(ends.source()), k -> new TreeSet<>())
              .add(name(ends.target()));
        } else {
          Set<String> pair = new TreeSet<>(List.of(name(ends.source()), name(ends.target())));
          undirected.add(String.join(" and ", pair) + (pair.size() == 1 ? " nodes" : ""));
        }
      }
    }
    directed.forEach(
        (source, targets) -> parts.add("from " + source + " to " + listed(targets, "or")));
    List<String> verbs = new ArrayList<>();
    if (!parts.isEmpty()) {
      verbs.add("lead " + listed(parts, "and"));
    }
    if (!undirected.isEmpty()) {
      verbs.add("connect " + listed(undirected, "or") + " without a direction");
    }
    return describe(edge) + "s " + String.join(", and ", verbs);
  }

  /** The ends of a shape's edges, in the order in which they may be walked. */
  private List<Ends> walked(Shape shape) {
    List<Ends> walked = new ArrayList<>();
    for (Ends ends : shape.ends()) {
      if (ways.contains(ends.directed() ? Direction.FORWARD : Direction.UNDIRECTED)) {
        walked.add(ends);
      }
      if (ways.contains(ends.directed() ? Direction.BACKWARD : Direction.UNDIRECTED)) {
        walked.add(
            new Ends(/* source= */ ends.target(), /* target= */ ends.source(), ends.directed()));
      }
    }
    return walked;
  }

  private static Predicate<Set<String>> having(List<Shape> nodes) {
    Set<Set<String>> counted = new HashSet<>();
    List<Shape> predicted = nodes.stream().filter(Hop::isPredicted).toList();
    nodes.stream().filter(node -> !isPredicted(node)).forEach(node -> counted.add(node.labels()));
    return labels ->
        counted.contains(labels) || predicted.stream().anyMatch(node -> node.mayHave(labels));
  }

  private static List<Shape> among(List<Shape> nodes, Set<Set<String>> sets) {
    return nodes.stream()
        .filter(
            node ->
                isPredicted(node)
                    ? sets.stream().anyMatch(node::mayHave)
                    : sets.contains(node.labels()))
        .toList();
  }

  private static boolean isPredicted(Shape node) {
    return node.count() == Schema.UNCOUNTED;
  }

  /** Such as "`Person` or `Company` node"; just the noun if the shapes are many and unlike. */
  public static String describe(List<Shape> shapes) {
    String common = SchemaChecks.describe(shapes);
    if (common.startsWith("`") || shapes.size() > MOST_LISTED) {
      return common;
    }
    List<String> names =
        shapes.stream()
            .map(shape -> shape.labels().isEmpty() ? "unlabelled" : name(shape.labels()))
            .distinct()
            .toList();
    return Wording.joined(names, "or") + " " + common;
  }

  private static String name(Set<String> labels) {
    return labels.isEmpty()
        ? "unlabelled nodes"
        : Wording.code(String.join("&", new TreeSet<>(labels)));
  }

  private static String listed(Collection<String> parts, String conjunction) {
    return Wording.listed(parts, conjunction, MOST_LISTED);
  }
}
