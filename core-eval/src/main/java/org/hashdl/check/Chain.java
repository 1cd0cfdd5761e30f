package org.hashdl.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema.Shape;
import org.hashdl.plan.Direction;
import org.hashdl.source.Location;

/**
 * The nodes and edges of a path, each with the shapes that its labels allow. Edge {@code i} lies
 * between the nodes {@code i} and {@code i + 1}. An element without shapes has a mistake of its
 * own, such as an unknown label, so it says nothing about its neighbours.
 */
public record Chain(List<List<Shape>> nodes, List<Edge> edges) {
  /** An edge, and the ways in which it may be walked. */
  public record Edge(List<Shape> shapes, Set<Direction> ways) {}

  /**
   * An edge that the schema rules out.
   *
   * @param edge its place in the chain
   * @param remedy other ways to walk it that would be possible; empty if there are none
   */
  public record Conflict(int edge, Hop hop, Set<Direction> remedy) {
    /** Whether it would do to turn the edge round. */
    public boolean isReversed() {
      return remedy.equals(Direction.opposites(hop.ways()));
    }

    /** {@code impossible-pattern}. The fix, if there is a remedy, is for the language to add. */
    public Diagnostic at(Location location) {
      return Diagnostic.of(Code.IMPOSSIBLE_PATTERN, location, hop.fault())
          .withHelp(hop.connections() + (isReversed() ? ", so turn this one round" : ""));
    }
  }

  /**
   * Each element with only the shapes that its neighbours allow; unchanged if it has a conflict.
   */
  public Chain narrowed() {
    List<List<Shape>> left = new ArrayList<>(nodes);
    if (follow(left, edges) < edges.size()) {
      return this;
    }
    List<Edge> walked = new ArrayList<>(edges);
    for (int i = edges.size() - 1; i >= 0; i--) {
      if (isKnown(i)) {
        Hop hop = hop(left, edges, i).narrowed();
        left.set(i, hop.from());
        walked.set(i, new Edge(hop.edge(), hop.ways()));
      }
    }
    return new Chain(left, walked);
  }

  /** The first edge that no path gets past, or an earlier one if turning that would help. */
  public Optional<Conflict> conflict() {
    List<List<Shape>> reached = new ArrayList<>(nodes);
    int stuck = follow(reached, edges);
    if (stuck == edges.size()) {
      return Optional.empty();
    }
    Hop alone = hop(nodes, edges, stuck);
    Hop hop = alone.isPossible() ? hop(reached, edges, stuck) : alone;
    List<Set<Direction>> others =
        List.of(
            Direction.opposites(hop.ways()),
            Set.of(Direction.UNDIRECTED),
            Set.of(Direction.FORWARD),
            Set.of(Direction.BACKWARD));
    for (Set<Direction> ways : others) {
      if (reachWith(stuck, ways) > stuck) {
        return Optional.of(new Conflict(stuck, hop, ways));
      }
    }
    if (stuck > 0 && isKnown(stuck - 1)) {
      Edge before = edges.get(stuck - 1);
      Set<Direction> turned = Direction.opposites(before.ways());
      if (reachWith(stuck - 1, turned) > stuck) {
        Hop into =
            new Hop(
                reached.get(stuck - 1), before.shapes(), before.ways(), alone.narrowed().from());
        return Optional.of(new Conflict(stuck - 1, into, turned));
      }
    }
    return Optional.of(new Conflict(stuck, hop, Set.of()));
  }

  private int reachWith(int edge, Set<Direction> ways) {
    List<Edge> changed = new ArrayList<>(edges);
    changed.set(edge, new Edge(edges.get(edge).shapes(), ways));
    return follow(new ArrayList<>(nodes), changed);
  }

  /** Narrows each node by the edge before it, and returns how many edges could be walked. */
  private int follow(List<List<Shape>> reached, List<Edge> along) {
    for (int i = 0; i < along.size(); i++) {
      if (isKnown(i)) {
        Hop hop = hop(reached, along, i).narrowed();
        if (hop.edge().isEmpty()) {
          return i;
        }
        reached.set(i + 1, hop.to());
      }
    }
    return along.size();
  }

  private boolean isKnown(int edge) {
    return !nodes.get(edge).isEmpty()
        && !edges.get(edge).shapes().isEmpty()
        && !nodes.get(edge + 1).isEmpty();
  }

  private static Hop hop(List<List<Shape>> nodes, List<Edge> edges, int i) {
    return new Hop(nodes.get(i), edges.get(i).shapes(), edges.get(i).ways(), nodes.get(i + 1));
  }
}
