package org.hashdl.check.datalog.inference;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.hashdl.check.datalog.types.SchemaGraph;
import org.hashdl.syntax.datalog.ast.PathExpr;

/**
 * A data-flow analysis that runs a regex on a {@link SchemaGraph}, forward and backward, to find
 * the schema states that each node or edge pattern can match. The result is an over-approximation,
 * since conditions and upper bounds on repetitions are ignored.
 */
final class RegexFlow {
  /** Nested repeats multiply the visits. Beyond this many, nothing is concluded. */
  private static final int MOST_VISITS = 5_000;

  private static final BitSet NONE = new BitSet(0);

  private final SchemaGraph graph;
  private final PathExpr regex;
  private final BitSet start;
  private final BitSet end;
  private final boolean recovers;
  private final Pass forward;
  private final Pass backward;
  private int visits;

  RegexFlow(SchemaGraph graph, PathExpr regex, BitSet start, BitSet end) {
    this(graph, regex, start, end, false);
  }

  private RegexFlow(SchemaGraph graph, PathExpr regex, BitSet start, BitSet end, boolean recovers) {
    this.graph = graph;
    this.regex = regex;
    this.start = start;
    this.end = end;
    this.recovers = recovers;
    forward = new Pass(false);
    backward = new Pass(true);
    forward.run(start);
    backward.run(end);
  }

  /** The states with one more, which lasts until the first step and says that the path is empty. */
  static BitSet whileEmpty(SchemaGraph graph, BitSet states) {
    BitSet marked = (BitSet) states.clone();
    marked.set(graph.size());
    return marked;
  }

  /** The same flow, but a step that nothing reaches starts afresh. */
  RegexFlow recovering() {
    return new RegexFlow(graph, regex, start, end, true);
  }

  PathExpr regex() {
    return regex;
  }

  boolean isComplete() {
    return visits <= MOST_VISITS;
  }

  /** The states of the first element of a match. */
  BitSet first() {
    return SchemaGraph.both(start, graph.adjacent(backward.result, true));
  }

  /** The states of the last element of a match; none if there is no match. */
  BitSet last() {
    return SchemaGraph.both(end, graph.adjacent(forward.result, false));
  }

  /** The states at the end of the regex, and those that the boundary there allows. */
  List<BitSet> atEnd() {
    return List.of(forward.result, end);
  }

  BitSet at(PathExpr.Element step) {
    return SchemaGraph.both(
        forward.matched.getOrDefault(step, NONE), backward.matched.getOrDefault(step, NONE));
  }

  /** The states that reach a step or a condition from the start. */
  BitSet before(PathExpr part) {
    return forward.reaching.getOrDefault(part, NONE);
  }

  /** The states that reach a step from the end. */
  BitSet after(PathExpr.Element step) {
    return backward.reaching.getOrDefault(step, NONE);
  }

  /** Where an {@code exists} of this condition starts: anywhere, while the path may be empty. */
  BitSet anchor(PathExpr.Test test) {
    return before(test).get(graph.size()) ? graph.all() : before(test);
  }

  private final class Pass {
    private final boolean reversed;
    private final IdentityHashMap<PathExpr, BitSet> reaching = new IdentityHashMap<>();
    private final IdentityHashMap<PathExpr, BitSet> matched = new IdentityHashMap<>();
    private BitSet result = NONE;

    Pass(boolean reversed) {
      this.reversed = reversed;
    }

    void run(BitSet states) {
      result = through(regex, states);
    }

    private BitSet through(PathExpr part, BitSet states) {
      if (++visits > MOST_VISITS) {
        return NONE;
      }
      if (part instanceof PathExpr.Element step) {
        return step(step, states);
      }
      if (part instanceof PathExpr.Repeat repeat) {
        return repeat(repeat, states);
      }
      if (part instanceof PathExpr.Test) {
        reaching.merge(part, states, SchemaGraph::either);
      }
      List<PathExpr> parts = part.parts();
      boolean choice = part instanceof PathExpr.Union;
      BitSet reached = choice ? NONE : states;
      for (int i = 0; i < parts.size(); i++) {
        PathExpr next = parts.get(reversed ? parts.size() - 1 - i : i);
        reached =
            choice ? SchemaGraph.either(reached, through(next, states)) : through(next, reached);
      }
      return reached;
    }

    private BitSet step(PathExpr.Element step, BitSet states) {
      BitSet own = graph.matching(step.kind(), step.labels().filter(), step.backward());
      BitSet reached = SchemaGraph.both(graph.adjacent(states, reversed), own);
      reaching.merge(step, states, SchemaGraph::either);
      matched.merge(step, reached, SchemaGraph::either);
      return recovers && reached.isEmpty() ? own : reached;
    }

    private BitSet repeat(PathExpr.Repeat repeat, BitSet states) {
      if (repeat.max() == 0) {
        return states;
      }
      BitSet reached = through(repeat.body(), states);
      if (repeat.min() > 1) {
        reached = through(repeat.body(), reached);
      }
      for (BitSet known = NONE; repeat.max() != 1 && !reached.equals(known); ) {
        known = reached;
        reached = SchemaGraph.either(known, through(repeat.body(), known));
      }
      return repeat.min() == 0 ? SchemaGraph.either(states, reached) : reached;
    }
  }
}
