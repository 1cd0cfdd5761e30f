package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.source.Location;
import org.hashdl.value.Value;

/** Breaks a path pattern into the conjuncts of its {@code MATCH}. */
final class PatternSplitting {
  /** Pairwise inequalities keep a short chain a trail; a longer one is searched. */
  private static final int MOST_LINKS_OF_A_TRAIL_OF_HOPS = 25;

  private final LoweredPath path;
  private final List<PathSegment> segments;
  private final MatchConjuncts conjunction;
  private final QueryContext context;

  /** The variables that together hold all edges of the path, if they must differ. */
  private final List<String> edges = new ArrayList<>();

  PatternSplitting(LoweredPath path, MatchConjuncts conjunction) {
    this.path = path;
    this.segments = path.segments();
    this.conjunction = conjunction;
    this.context = conjunction.context;
  }

  /**
   * Adds the pattern to the conjunction.
   *
   * @param read the variables that a condition, another pattern or a later clause reads
   */
  void add(boolean differentEdges, Predicate<String> read) {
    Restrictor restrictor = path.syntax().restrictor();
    boolean trail = differentEdges || restrictor == Restrictor.TRAIL;
    boolean divisible =
        context.tuning().uses(Optimization.PATTERN_SPLITTING)
            && !path.collapse()
            && path.conditionsCanWait()
            && !read.test(path.variable())
            && !path.joinsOptionally()
            && !readsBothWays()
            && (restrictor == Restrictor.WALK || restrictor == Restrictor.TRAIL)
            && (!trail || isShortChain());
    if (!divisible) {
      whole(differentEdges);
    } else if (trail) {
      cut(SplitPoints.choose(segments, segment -> true, true));
      conjunction.differentEdges(edges, differentEdges);
    } else if (conjunction.countsDuplicates()) {
      Predicate<String> named = path.annotations()::contains;
      cut(
          SplitPoints.choose(
              segments, segment -> segment.allNames().stream().anyMatch(named), true));
    } else {
      cut(
          SplitPoints.choose(
              segments, segment -> segment.allNames().stream().anyMatch(read), false));
    }
  }

  /** Pieces that read each other's lists or conditional variables could not be put in an order. */
  private boolean readsBothWays() {
    Set<String> earlier = new HashSet<>();
    Set<Boolean> ways = new HashSet<>();
    for (PathSegment segment : segments) {
      for (String name : PathSegment.concatenate(List.of(segment)).outerVariables()) {
        if (path.declared().containsKey(name) && !path.isSingleElement(name)) {
          ways.add(earlier.contains(name));
        }
      }
      earlier.addAll(segment.head.ownVariables());
    }
    return ways.size() > 1;
  }

  private boolean isShortChain() {
    return segments.size() <= MOST_LINKS_OF_A_TRAIL_OF_HOPS
        && segments.stream().allMatch(segment -> segment.isNode() || segment.isEdge());
  }

  private void cut(List<Integer> cuts) {
    String from = anchor(segments.get(0));
    for (int i = 1; i < cuts.size(); i++) {
      List<PathSegment> piece = segments.subList(cuts.get(i - 1), cuts.get(i) + 1);
      String to = anchor(piece.get(piece.size() - 1));
      if (piece.size() == 3 && piece.get(1).head instanceof Regex.Edge edge) {
        String variable = anchor(piece.get(1));
        edges.add(variable);
        conjunction.add(new RowStep.Hop(from, variable, to, edge.directions(), edge.labels()));
      } else {
        conjunction.add(
            new SearchLowering(
                path, regex(piece), false, from, to, ends(piece), Restrictor.WALK, context));
      }
      from = to;
    }
  }

  private void whole(boolean differentEdges) {
    String start = anchor(segments.get(0));
    boolean oneElement = segments.size() == 1 && isAtom(segments.get(0));
    String end = oneElement ? start : anchor(segments.get(segments.size() - 1));
    Regex regex = regex(segments);
    Restrictor restrictor = path.syntax().restrictor();
    if (differentEdges && restrictor == Restrictor.WALK) {
      restrictor = Restrictor.TRAIL;
    } else if (differentEdges
        && (restrictor == Restrictor.SIMPLE
            || (restrictor == Restrictor.ACYCLIC && path.collapse()))) {
      // Such a path may go along an edge and come back by it.

      regex = new Regex.Sequence(List.of(new Regex.Subpath(regex, Restrictor.TRAIL, null)));
    }
    conjunction.add(
        new SearchLowering(path, regex, true, start, end, ends(segments), restrictor, context));
    if (differentEdges) {
      conjunction.differentEdges(path.variable());
    }
    if (conjunction.countsDuplicates() && regex.mayBeEmpty()) {
      conjunction.add(new RowStep.Filter(emptyPathOnce(start)));
    }
  }

  /** A search finds the empty path from every element, but it is one path: keep the first. */
  private Expr emptyPathOnce(String start) {
    Location location = context.at(path.syntax().span());
    String any = context.fresh("·");
    TableStep.Count one = new TableStep.Count(new Expr.Constant(Value.of(1)), location);
    List<Step> first =
        List.of(
            new RowStep.Elements(any, null, LabelFilter.ANY),
            new TableStep.Page(List.of(), null, one, List.of()));
    return new Expr.Or(
        List.of(
            new Expr.Compare(
                Expr.Comparator.NOT_EQUAL,
                new Expr.Variable(path.variable()),
                new Expr.Constant(new Value.Walk(List.of()))),
            new Expr.Compare(
                Expr.Comparator.EQUAL,
                new Expr.Variable(start),
                new Expr.Scalar(first, any, location))));
  }

  /** Gives an end of a piece its variable, and the conjunction what it can check of that end. */
  private String anchor(PathSegment segment) {
    Set<String> names = segment.allNames();
    String variable = names.isEmpty() ? context.fresh("·") : names.iterator().next();
    if (isAtom(segment)) {
      ElementKind kind = segment.isNode() ? ElementKind.NODE : ElementKind.EDGE;
      if (segment.isNode() || path.collapse()) {
        conjunction.add(new RowStep.Elements(variable, kind, segment.labels()));
      }
      for (String other : segment.names) {
        if (!other.equals(variable)) {
          conjunction.add(new RowStep.Elements(other, kind, LabelFilter.ANY));
          conjunction.compare(Expr.Comparator.EQUAL, other, variable);
        }
      }
    }
    for (Regex item : segment.tail) {
      if (item instanceof Regex.Test test && leavesFromEnd(test)) {
        conjunction.add(new RowStep.Filter(test.condition()));
      }
    }
    return variable;
  }

  /** The regex of a piece, without what its ends' variables and the conjunction see to. */
  private Regex regex(List<PathSegment> piece) {
    List<Regex> items = new ArrayList<>();
    for (int i = 0; i < piece.size(); i++) {
      PathSegment segment = piece.get(i);
      boolean atEnd = i == 0 || i == piece.size() - 1;
      items.add(segment.head);
      for (Regex item : segment.tail) {
        if (atEnd ? staysAtEnd(item, segment, i == 0, items) : staysInside(item)) {
          items.add(item);
        }
      }
    }
    return new Regex.Sequence(items);
  }

  private boolean staysAtEnd(Regex item, PathSegment segment, boolean first, List<Regex> before) {
    if (item instanceof Regex.Test test) {
      return VariableMarks.isJoin(test)
          ? !Collections.disjoint(
              test.condition().variables(), new Regex.Sequence(before).ownVariables())
          : !leavesFromEnd(test);
    }
    // The start is bound before the search, so conditions read it from the row.
    return !(first && item instanceof Regex.Mark mark && segment.names.contains(mark.name()));
  }

  /** A condition on whole lists would make the search remember them, so it waits if it can. */
  private boolean staysInside(Regex item) {
    if (item instanceof Regex.Test test
        && path.conditionsCanWait()
        && (!test.lists().isEmpty() || test.condition().variables().contains(path.variable()))) {
      conjunction.add(new RowStep.Filter(test.condition()));
      return false;
    }
    return true;
  }

  /** A selector works on each pair of ends by itself, so a condition on those can always wait. */
  private boolean leavesFromEnd(Regex.Test test) {
    Set<String> inner = new HashSet<>(test.condition().variables());
    inner.retainAll(path.declared().keySet());
    inner.removeAll(ends(segments));
    return !VariableMarks.isJoin(test) && (path.conditionsCanWait() || inner.isEmpty());
  }

  /** The variables that the conjunction binds to the ends of a piece. */
  private static Set<String> ends(List<PathSegment> piece) {
    Set<String> ends = new LinkedHashSet<>();
    for (PathSegment segment : List.of(piece.get(0), piece.get(piece.size() - 1))) {
      ends.addAll(segment.names);
      segment.allNames().stream().findFirst().ifPresent(ends::add);
    }
    return ends;
  }

  private static boolean isAtom(PathSegment segment) {
    return segment.isNode() || segment.isEdge();
  }
}
