package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.graph.Graph;
import org.hashdl.lower.gql.RandomPattern.AtMost;
import org.hashdl.lower.gql.RandomPattern.Atom;
import org.hashdl.lower.gql.RandomPattern.Chain;
import org.hashdl.lower.gql.RandomPattern.Part;
import org.hashdl.lower.gql.RandomPattern.Questioned;
import org.hashdl.lower.gql.RandomPattern.Repeat;
import org.hashdl.lower.gql.RandomPattern.Union;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Value;

/** The matches of a {@link RandomPattern} up to some length, by trying everything. */
final class BruteForce {
  /**
   * A match so far.
   *
   * @param path element indexes, from a node to a node
   * @param notes which variable, or which branch of a multiset union, stands at which place
   * @param singles the variables of the current iterations
   * @param lists all that each variable has been bound to
   * @param conditions checked at the very end; a side is a variable, an element's index or "none"
   */
  record Match(
      List<Integer> path,
      List<String> notes,
      Map<String, Integer> singles,
      Map<String, List<Integer>> lists,
      List<AtMost> conditions) {
    Match copy() {
      return new Match(
          new ArrayList<>(path),
          new ArrayList<>(notes),
          new HashMap<>(singles),
          new HashMap<>(lists),
          new ArrayList<>(conditions));
    }

    int last() {
      return path.get(path.size() - 1);
    }

    int length() {
      return path.size() / 2;
    }
  }

  private final Graph graph;
  private final Restrictor restrictor;
  private final int maxEdges;
  private final IdentityHashMap<Union, Integer> unions = new IdentityHashMap<>();

  BruteForce(Graph graph, Restrictor restrictor, int maxEdges) {
    this.graph = graph;
    this.restrictor = restrictor;
    this.maxEdges = maxEdges;
  }

  /** Matches with the same path and notes count once. */
  List<Match> matches(RandomPattern pattern) {
    Map<List<?>, Match> distinct = new LinkedHashMap<>();
    IntStream.range(0, graph.nodeCount())
        .mapToObj(node -> new Match(List.of(node), List.of(), Map.of(), Map.of(), List.of()))
        .flatMap(start -> extend(start, pattern.root()))
        .filter(
            match -> settle(match, pattern.variables()).conditions().stream().allMatch(this::holds))
        .forEach(
            m -> distinct.putIfAbsent(List.of(m.path(), m.notes().stream().sorted().toList()), m));
    return List.copyOf(distinct.values());
  }

  private Stream<Match> extend(Match match, Part part) {
    if (part instanceof Atom atom) {
      return atom(match, atom);
    }
    if (part instanceof Chain chain) {
      Stream<Match> matches = Stream.of(match);
      for (Part next : chain.parts()) {
        matches = matches.flatMap(before -> extend(before, next));
      }
      int from = match.path().size() - 1;
      return matches
          .filter(m -> allows(chain.restrictor(), m.path().subList(from, m.path().size())))
          .map(m -> with(m, chain.conditions()));
    }
    if (part instanceof Union union) {
      return Stream.concat(branch(match, union, true), branch(match, union, false));
    }
    if (part instanceof Repeat repeat) {
      return iterate(match, repeat, 0);
    }
    return Stream.concat(Stream.of(match), extend(match, ((Questioned) part).body()));
  }

  private Stream<Match> branch(Match match, Union union, boolean left) {
    return extend(match, left ? union.left() : union.right())
        .map(
            found -> {
              Match noted = found.copy();
              if (union.multiset()) {
                noted
                    .notes()
                    .add(
                        found.path().size()
                            + " "
                            + left
                            + unions.computeIfAbsent(union, u -> unions.size()));
              }
              return noted;
            });
  }

  private Stream<Match> iterate(Match match, Repeat repeat, int done) {
    Stream<Match> longer =
        done == repeat.max()
            ? Stream.of()
            : extend(match, repeat.body())
                .flatMap(next -> iterate(settle(next, repeat.locals()), repeat, done + 1));
    return done >= repeat.min() ? Stream.concat(Stream.of(match), longer) : longer;
  }

  private Stream<Match> atom(Match match, Atom atom) {
    RandomPattern.Arrow arrow = atom.arrow();
    if (arrow == null) {
      return bind(match, atom, match.path().size() - 1);
    }
    List<Match> steps = new ArrayList<>();
    for (int edge = graph.nodeCount(); edge < graph.size() && match.length() < maxEdges; edge++) {
      Set<Integer> reached = new TreeSet<>();
      if (graph.source(edge) == match.last()
          && arrow.ways.contains(graph.isDirected(edge) ? "F" : "U")) {
        reached.add(graph.target(edge));
      }
      if (graph.target(edge) == match.last()
          && arrow.ways.contains(graph.isDirected(edge) ? "B" : "U")) {
        reached.add(graph.source(edge));
      }
      for (int node : reached) {
        Match step = match.copy();
        step.path().addAll(List.of(edge, node));
        steps.add(step);
      }
    }
    return steps.stream()
        .filter(step -> allows(restrictor, step.path()))
        .flatMap(step -> bind(step, atom, step.path().size() - 2));
  }

  private Stream<Match> bind(Match match, Atom atom, int place) {
    int element = match.path().get(place);
    if (atom.label() != null && !graph.labels(element).contains(atom.label())) {
      return Stream.of();
    }
    Match bound = with(match, atom.conditions());
    String variable = atom.variable();
    if (variable != null) {
      Integer earlier = bound.singles().put(variable, element);
      // Only a first occurrence adds to the variable's list, so the two kinds give different rows.
      bound.notes().add(place + " " + variable + (earlier == null ? "" : " again"));
      if (earlier == null) {
        bound
            .lists()
            .merge(
                variable,
                List.of(element),
                (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
      } else if (earlier != element) {
        return Stream.of();
      }
    }
    return Stream.of(bound);
  }

  private static Match with(Match match, List<AtMost> conditions) {
    Match copy = match.copy();
    copy.conditions().addAll(conditions);
    return copy;
  }

  /** Ends the scope of some variables, and puts their elements into the conditions. */
  private static Match settle(Match match, List<String> variables) {
    UnaryOperator<String> element =
        side ->
            variables.contains(side) ? Objects.toString(match.singles().get(side), "none") : side;
    Match settled = match.copy();
    settled.singles().keySet().removeAll(variables);
    settled
        .conditions()
        .replaceAll(
            c ->
                new AtMost(
                    element.apply(c.left()), c.right() == null ? null : element.apply(c.right())));
    return settled;
  }

  private boolean holds(AtMost condition) {
    Value right = condition.right() == null ? Value.of(2) : valueOf(condition.right());
    return valueOf(condition.left()) instanceof Value.Int a
        && right instanceof Value.Int b
        && a.value() <= b.value();
  }

  private Value valueOf(String side) {
    return side.equals("none") ? Value.NULL : graph.property(Integer.parseInt(side), "v");
  }

  boolean allows(Restrictor mode, List<Integer> path) {
    List<Integer> nodes = path.stream().filter(graph::isNode).toList();
    return switch (mode) {
      case WALK -> true;
      case TRAIL -> differ(path.stream().filter(element -> !graph.isNode(element)).toList());
      case ACYCLIC -> differ(nodes);
      case SIMPLE ->
          differ(nodes.subList(1, nodes.size())) && differ(nodes.subList(0, nodes.size() - 1));
    };
  }

  private static boolean differ(List<Integer> elements) {
    return Set.copyOf(elements).size() == elements.size();
  }
}
