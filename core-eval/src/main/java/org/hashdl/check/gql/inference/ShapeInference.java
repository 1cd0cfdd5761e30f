package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Hop;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.graph.Schema.Shape;
import org.hashdl.plan.Direction;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.jspecify.annotations.Nullable;

/**
 * Infers the schema shapes that the elements of a graph pattern may have, by a dataflow analysis
 * along what the schema's edges connect. Each path is followed forward and backward until a
 * fixpoint. The result may hold too many shapes, never too few.
 */
public final class ShapeInference {
  /** Shapes and ends looked at. After so many, what has been found so far must do. */
  private static final int MOST_WORK = 200_000;

  /** More iterations than these are taken as "at least so many". */
  private static final int UNROLLED = 2;

  /**
   * Where a way through the pattern ended.
   *
   * @param hop for an edge, the step that the schema rules out
   * @param reached the nodes that the way had come to
   */
  public record Failure(PathExpr.Element atom, @Nullable Hop hop, List<Shape> reached) {}

  /**
   * The nodes at a place of a path.
   *
   * @param afterEdge whether the last thing passed may have been an edge
   * @param last an edge that leads here
   * @param from the nodes before that edge
   */
  private record Place(
      Set<Shape> nodes, boolean afterEdge, PathExpr.@Nullable Edge last, List<Shape> from) {
    static final Place NOWHERE = new Place(Set.of(), false, null, List.of());

    Place or(Place other) {
      Set<Shape> both = new LinkedHashSet<>(nodes);
      both.addAll(other.nodes);
      Place latest = other.last == null ? this : other;
      return new Place(both, afterEdge || other.afterEdge, latest.last, latest.from);
    }
  }

  private final Schema schema;
  private final boolean collapse;
  private final List<PathExpr> paths;
  private final Map<String, List<Shape>> joined;
  private final IdentityHashMap<PathExpr.Edge, Set<Direction>> turned;
  private final List<Shape> anyNode;

  /** None for an element with a mistake of its own, which says nothing of its neighbours. */
  private final IdentityHashMap<PathExpr.Element, Set<Shape>> allowed = new IdentityHashMap<>();

  /** The elements that are part of every match. */
  private final Set<PathExpr.Element> sure = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Map<String, Set<Shape>> variables = new HashMap<>();
  private final IdentityHashMap<PathExpr.Edge, Hop> hops = new IdentityHashMap<>();
  private final IdentityHashMap<PathExpr.Element, Set<Shape>> passed = new IdentityHashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private boolean backward;
  private int work;

  private ShapeInference(
      Schema schema,
      boolean collapse,
      List<PathExpr> paths,
      Map<String, List<Shape>> joined,
      IdentityHashMap<PathExpr.Edge, Set<Direction>> turned) {
    this.schema = schema;
    this.collapse = collapse;
    this.paths = paths;
    this.joined = joined;
    this.turned = turned;
    this.anyNode = schema.matching(ElementKind.NODE, LabelFilter.ANY);
    start();
    if (!narrow()) {
      // One mistake should give one warning, so nothing is concluded from the pattern.
      start();
    }
  }

  /**
   * Infers the shapes of a pattern's elements.
   *
   * @param joined the variables that stand for one element each, with the shapes that each may have
   *     before the pattern; none if nothing is known of it
   */
  static ShapeInference of(GraphPattern pattern, Schema schema, Map<String, List<Shape>> joined) {
    List<PathExpr> paths = pattern.paths().stream().map(PathPattern::body).toList();
    return new ShapeInference(schema, pattern.collapse(), paths, joined, new IdentityHashMap<>());
  }

  /** The same for a part of the pattern, by itself. */
  public ShapeInference ofPart(PathExpr part) {
    return new ShapeInference(schema, collapse, List.of(part), Map.of(), new IdentityHashMap<>());
  }

  /** The same with one edge in other directions. */
  public ShapeInference turning(PathExpr.Edge edge, Set<Direction> ways) {
    IdentityHashMap<PathExpr.Edge, Set<Direction>> one = new IdentityHashMap<>();
    one.put(edge, ways);
    return new ShapeInference(schema, collapse, paths, joined, one);
  }

  public List<PathExpr> paths() {
    return paths;
  }

  /** Why the pattern has no match, the last cause last; none if it may have one. */
  public List<Failure> failures() {
    return failures;
  }

  /** How an edge is walked in a pattern that may have a match; null if it never is. */
  public @Nullable Hop hopOf(PathExpr.Edge edge) {
    return hops.get(edge);
  }

  /** By its labels alone. */
  public List<Shape> labelled(PathExpr.Element atom) {
    return schema.matching(atom.kind(), atom.filler().labels().filter());
  }

  List<Shape> shapesOf(PathExpr.Element atom) {
    Set<Shape> known = allowed.getOrDefault(atom, Set.of());
    return labelled(atom).stream()
        .filter(shape -> known.isEmpty() || known.contains(shape))
        .toList();
  }

  /** What a variable may be, given the elements that it marks. */
  List<Shape> shapesOf(String variable, List<PathExpr.Element> marks) {
    List<PathExpr.Element> always =
        joined.containsKey(variable) ? marks.stream().filter(sure::contains).toList() : List.of();
    if (always.isEmpty()) {
      return marks.stream().flatMap(mark -> shapesOf(mark).stream()).distinct().toList();
    }
    Set<Shape> shapes = new LinkedHashSet<>(shapesOf(always.get(0)));
    always.forEach(mark -> shapes.retainAll(new HashSet<>(shapesOf(mark))));
    return List.copyOf(shapes);
  }

  public boolean hasKnownLabels(PathExpr.Element atom) {
    return atom.filler().labels().names().stream()
        .noneMatch(
            label -> schema.matching(atom.kind(), new LabelFilter.Named(label.text())).isEmpty());
  }

  boolean isSure(PathExpr.Element atom) {
    return sure.contains(atom);
  }

  private void start() {
    variables.clear();
    joined.forEach(
        (name, shapes) -> {
          if (!shapes.isEmpty()) {
            variables.put(name, new LinkedHashSet<>(shapes));
          }
        });
    paths.forEach(path -> start(path, true));
  }

  private void start(PathExpr pattern, boolean always) {
    if (pattern instanceof PathExpr.Element atom) {
      allowed.put(atom, hasKnownLabels(atom) ? new LinkedHashSet<>(labelled(atom)) : Set.of());
      if (always) {
        sure.add(atom);
      }
    }
    boolean inside =
        always && (pattern instanceof PathExpr.Sequence || pattern instanceof PathExpr.Group);
    pattern.parts().forEach(part -> start(part, inside));
  }

  /** Returns false if the pattern has no match. */
  private boolean narrow() {
    Place anywhere = new Place(new LinkedHashSet<>(anyNode), false, null, List.of());
    for (boolean changed = !anyNode.isEmpty(); changed; ) {
      changed = false;
      for (int pass = 0; pass < 2 * paths.size(); pass++) {
        backward = pass % 2 == 1;
        passed.clear();
        boolean stuck = follow(paths.get(pass / 2), anywhere).nodes().isEmpty();
        if (stuck && work <= MOST_WORK) {
          return false;
        }
        failures.clear();
        if (work > MOST_WORK) {
          return true;
        }
        changed |= keepPassed();
      }
    }
    return true;
  }

  private boolean keepPassed() {
    boolean changed = false;
    for (Map.Entry<PathExpr.Element, Set<Shape>> entry : passed.entrySet()) {
      Set<Shape> before = allowed.put(entry.getKey(), entry.getValue());
      changed |= before != null && before.size() > entry.getValue().size();
    }
    return changed;
  }

  private Place follow(PathExpr pattern, Place start) {
    if (start.nodes().isEmpty() || ++work > MOST_WORK) {
      return Place.NOWHERE;
    }
    if (pattern instanceof PathExpr.Node node) {
      return node(node, start);
    }
    if (pattern instanceof PathExpr.Edge edge) {
      return edge(edge, start);
    }
    if (pattern instanceof PathExpr.Repeat repeat) {
      return repeat(repeat, start);
    }
    List<PathExpr> parts = pattern.parts();
    boolean choice = pattern instanceof PathExpr.Union;
    Place end = choice ? Place.NOWHERE : start;
    for (int i = 0; i < parts.size(); i++) {
      PathExpr part = parts.get(backward ? parts.size() - 1 - i : i);
      end = choice ? end.or(follow(part, start)) : follow(part, end);
    }
    return pattern instanceof PathExpr.Questioned ? start.or(end) : end;
  }

  private Place repeat(PathExpr.Repeat repeat, Place start) {
    Place end = start;
    int done = 0;
    for (; done < Math.min(repeat.min(), UNROLLED); done++) {
      end = follow(repeat.body(), end);
    }
    for (; repeat.isUnbounded() || done < repeat.max(); done++) {
      Place more = end.or(follow(repeat.body(), end));
      if (more.nodes().size() == end.nodes().size() && more.afterEdge() == end.afterEdge()) {
        return more;
      }
      end = more;
    }
    return end;
  }

  private Place node(PathExpr.Node node, Place start) {
    if (allowed.getOrDefault(node, Set.of()).isEmpty()) {
      return new Place(new LinkedHashSet<>(anyNode), false, null, List.of());
    }
    List<Shape> own = candidates(node);
    List<Shape> fitting = own.stream().filter(start.nodes()::contains).toList();
    if (fitting.isEmpty()) {
      PathExpr.Edge last = start.last();
      Hop into =
          last == null || own.isEmpty()
              ? null
              : new Hop(start.from(), labelled(last), ways(last), own);
      if (last != null && into != null && !into.isPossible()) {
        failures.add(new Failure(last, into, start.from()));
      } else {
        failures.add(
            new Failure(node, null, own.isEmpty() ? known(node) : List.copyOf(start.nodes())));
      }
      return Place.NOWHERE;
    }
    pass(node, fitting);
    return new Place(new LinkedHashSet<>(fitting), false, start.last(), start.from());
  }

  private Place edge(PathExpr.Edge edge, Place start) {
    if (allowed.getOrDefault(edge, Set.of()).isEmpty()) {
      return new Place(new LinkedHashSet<>(anyNode), true, null, List.of());
    }
    // Under COLLAPSE it may be the edge that was just passed, which does not start at its own end.
    List<Shape> from = collapse && start.afterEdge() ? anyNode : List.copyOf(start.nodes());
    List<Shape> own = candidates(edge);
    own.forEach(shape -> work += shape.ends().size());
    Hop hop = new Hop(from, own, ways(edge), anyNode).narrowed();
    if (hop.edge().isEmpty()) {
      failures.add(
          own.isEmpty()
              ? new Failure(edge, null, known(edge))
              : new Failure(edge, new Hop(from, own, ways(edge), anyNode), from));
      return Place.NOWHERE;
    }
    pass(edge, hop.edge());
    if (!backward) {
      hops.put(edge, hop);
    }
    return new Place(new LinkedHashSet<>(hop.to()), true, edge, from);
  }

  private Set<Direction> ways(PathExpr.Edge edge) {
    Set<Direction> ways = turned.getOrDefault(edge, edge.directions());
    return backward ? Direction.opposites(ways) : ways;
  }

  private List<Shape> candidates(PathExpr.Element atom) {
    Set<Shape> own = allowed.getOrDefault(atom, Set.of());
    Set<Shape> shared = variables.get(joinOf(atom));
    work += own.size();
    return own.stream().filter(shape -> shared == null || shared.contains(shape)).toList();
  }

  private List<Shape> known(PathExpr.Element atom) {
    return List.copyOf(variables.getOrDefault(joinOf(atom), Set.of()));
  }

  private void pass(PathExpr.Element atom, List<Shape> shapes) {
    passed.computeIfAbsent(atom, first -> new LinkedHashSet<>()).addAll(shapes);
    String variable = joinOf(atom);
    if (variable != null && sure.contains(atom)) {
      variables.put(variable, new LinkedHashSet<>(shapes));
    }
  }

  private @Nullable String joinOf(PathExpr.Element atom) {
    Name variable = atom.filler().variable();
    return variable != null && joined.containsKey(variable.text()) ? variable.text() : null;
  }
}
