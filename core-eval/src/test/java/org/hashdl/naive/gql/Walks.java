package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hashdl.naive.gql.Database.Item;
import org.hashdl.plan.Direction;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Finds the matches of one path pattern by trying every way through it, from left to right. */
final class Walks {
  /** A mode and a greatest length, for the path from the place of a mark on. */
  private record Restriction(Restrictor mode, int edges, int mark) {}

  /**
   * A place in the pattern.
   *
   * @param scope what its conditions see
   * @param depth the number of quantifiers around it
   */
  private record Place(Scope scope, int depth, List<Restriction> restrictions) {
    Place restricted(Restrictor mode, int edges, int mark) {
      return mode == Restrictor.WALK && edges == Bounds.NONE
          ? this
          : new Place(scope, depth, Partial.plus(restrictions, new Restriction(mode, edges, mark)));
    }
  }

  /** What is the same for all iterations of a quantifier. */
  private record Body(
      Map<String, Boolean> declared, Scope scope, Map<String, Integer> sizes, boolean isRead) {}

  private final Evaluation run;
  private final GraphPattern whole;
  private final PathPattern path;
  private final Scope scope;
  private final Set<String> added;
  private final Map<String, Boolean> declared;
  private final boolean once;
  private final Bounds bounds;
  private final IdentityHashMap<Expression, Condition.Site> sites = new IdentityHashMap<>();
  private final IdentityHashMap<PathExpr.Repeat, Body> bodies = new IdentityHashMap<>();

  /** The variables of earlier clauses and patterns. */
  private Row row = Row.EMPTY;

  /** The scope has all variables of the {@code MATCH}, and {@code added} those that are new. */
  Walks(Evaluation run, GraphPattern whole, PathPattern path, Scope scope, Set<String> added) {
    this.run = run;
    this.whole = whole;
    this.path = path;
    this.scope = scope;
    this.added = added;
    this.declared = Syntax.declared(path);
    this.once = whole.collapse() || path.accumulate();
    List<Expression> certain = new ArrayList<>(joinedWhere());
    if (path.body() instanceof PathExpr.Group group) {
      certain.addAll(Syntax.conjuncts(group.where()));
    }
    this.bounds = new Bounds(run, certain);
  }

  /**
   * The matches, each with all its variables bound. Under a selector they are not joined with the
   * row yet, and only those that it could choose are sure to be there.
   */
  List<Partial> matches(Row given) {
    row = given;
    Place top =
        new Place(path.accumulate() ? singly(declared) : scope, 0, List.of())
            .restricted(path.restrictor(), bounds.edges(path.variable()), 0)
            .restricted(
                whole.differentEdges() ? Restrictor.TRAIL : Restrictor.WALK, Bounds.NONE, 0);
    // Even the empty path needs an element to run from.
    List<Partial> start =
        run.database.current().nodes().isEmpty() ? List.of() : List.of(new Partial());
    Map<Object, Partial> distinct = new LinkedHashMap<>();
    for (Partial match : extend(insertNode(start, top), path.body(), top)) {
      Partial done = match.settled();
      done.bound = new HashMap<>(match.bound);
      declared.forEach(
          (name, list) -> {
            if (list) {
              done.bound.put(name, new Value.Array(match.list(name, 0, once)));
            }
          });
      if (path.variable() != null) {
        done.bound.put(path.variable().text(), new Value.Walk(match.path));
      }
      if (Double.isFinite(done.paid)
          && decide(done, condition -> condition.learning(done.bound::get, 0))) {
        // Conditions that wait for other patterns may yet rule out one of two ways to it.
        done.identity = match.annotatedPath(once);
        distinct.merge(List.of(done.identity, Set.copyOf(done.waiting)), done, Partial::either);
      }
    }
    return List.copyOf(distinct.values());
  }

  /** The {@code WHERE} of the {@code MATCH}, unless a selector comes before it. */
  private List<Expression> joinedWhere() {
    return path.isSelective() ? List.of() : Syntax.conjuncts(whole.where());
  }

  private Scope singly(Map<String, Boolean> variables) {
    Map<String, Boolean> singles = new HashMap<>(variables);
    singles.replaceAll((name, list) -> false);
    return scope.with(singles);
  }

  private List<Partial> extend(List<Partial> matches, PathExpr part, Place place) {
    if (part instanceof PathExpr.Sequence) {
      for (PathExpr next : part.parts()) {
        matches = extend(matches, next, place);
      }
      return matches;
    }
    List<Partial> longer = new ArrayList<>();
    for (Partial match : matches) {
      run.step(1);
      if (part instanceof PathExpr.Element atom) {
        longer.addAll(atom(match, atom, place));
      } else if (part instanceof PathExpr.Group group) {
        longer.addAll(group(match, group, place));
      } else if (part instanceof PathExpr.Union union) {
        longer.addAll(union(match, union, place));
      } else if (part instanceof PathExpr.Repeat repeat) {
        longer.addAll(repeat(match, repeat, place));
      } else {
        longer.add(match);
        longer.addAll(extend(List.of(match), part.parts().get(0), place));
      }
    }
    return longer;
  }

  /** Without {@code COLLAPSE}, every part of a pattern runs from a node to a node. */
  private List<Partial> insertNode(List<Partial> matches, Place place) {
    if (whole.collapse()) {
      return matches;
    }
    List<Partial> longer = new ArrayList<>();
    for (Partial match : matches) {
      for (Partial moved : nodes(match)) {
        Partial next = moved.marked(new Partial.Mark("", moved.place(), moved.place(), null));
        if (isAllowed(next, place)) {
          longer.add(next);
        }
      }
    }
    return longer;
  }

  private List<Partial> nodes(Partial match) {
    if (match.path.isEmpty()) {
      return run.database.current().nodes().stream().map(node -> match.atNode(node.id())).toList();
    }
    return List.of(match.ahead == null ? match : match.atNode(match.ahead));
  }

  private List<Partial> edges(Partial match, Set<Direction> ways) {
    if (match.direction != null) {
      return ways.contains(match.direction) ? List.of(match) : List.of();
    }
    List<Partial> longer = new ArrayList<>();
    for (Item edge : run.database.current().edges()) {
      for (int from = 0; from < 2; from++) {
        Direction way =
            !edge.directed()
                ? Direction.UNDIRECTED
                : from == 0 ? Direction.FORWARD : Direction.BACKWARD;
        if (ways.contains(way)
            && (match.path.isEmpty() || match.path.get(match.place()) == edge.ends().get(from))) {
          longer.add(match.onEdge(edge.id(), way, edge.ends().get(1 - from)));
        }
      }
    }
    return longer;
  }

  private List<Partial> atom(Partial match, PathExpr.Element atom, Place place) {
    PathExpr.Filler filler = atom.filler();
    List<Partial> longer = new ArrayList<>();
    for (Partial moved :
        atom instanceof PathExpr.Edge edge ? edges(match, edge.directions()) : nodes(match)) {
      Item item = run.database.get(moved.path.get(moved.place()));
      Partial next =
          filler.labels().filter().matches(item.labels())
              ? bind(moved, filler.variable(), moved.place(), item.id())
              : null;
      if (next != null
          && isAllowed(next, place)
          && filler.properties().stream()
              .allMatch(f -> require(next, f.value(), item.property(f.name().text()), place))
          && require(next, filler.where(), place)) {
        Expression cost = filler.cost();
        if (cost != null && (next.price == null || cost.span().start() < next.price.written())) {
          next.price =
              new Partial.Price(cost.span().start(), amount(cost, filler.variable(), item.id()));
        }
        longer.add(next);
      }
    }
    return atom instanceof PathExpr.Edge ? insertNode(longer, place) : longer;
  }

  private @Nullable Double amount(Expression cost, @Nullable Name variable, Element edge) {
    String name = variable == null ? "" : variable.text();
    Value value;
    try {
      value =
          new Expressions(run, scope.with(Map.of(name, false)))
              .value(cost, row.with(Map.of(name, edge)));
    } catch (Failure failure) {
      throw new OutOfReach("a search need not meet a cost that fails");
    }
    if (value == Value.NULL) {
      return null;
    }
    double amount =
        value instanceof Value.Int whole
            ? (double) whole.value()
            : value instanceof Value.Real real ? real.value() : -1;
    if (amount < 0 || amount % 0.125 != 0) {
      throw new OutOfReach("a cost is negative, or no number that adds exactly");
    }
    return amount;
  }

  /** A copy with a variable's mark, or null if the variable has another value. */
  private @Nullable Partial bind(Partial match, @Nullable Name variable, int from, Value value) {
    if (variable == null) {
      return match.marked(new Partial.Mark("", from, match.place(), null));
    }
    String name = variable.text();
    Value own = isAccumulated(name) ? null : match.bound.get(name);
    Value earlier = own != null || path.isSelective() ? own : row.values().get(name);
    if (earlier != null && !earlier.equals(value)) {
      return null;
    }
    Partial next =
        match.marked(new Partial.Mark(name, from, match.place(), own == null ? value : null));
    next.bound = new HashMap<>(match.bound);
    next.bound.put(name, value);
    return next;
  }

  private boolean isAccumulated(String name) {
    return path.accumulate() && declared.getOrDefault(name, false);
  }

  private List<Partial> group(Partial match, PathExpr.Group group, Place place) {
    int mark = match.marks.size();
    int edges = new Bounds(run, Syntax.conjuncts(group.where())).edges(group.variable());
    Place inside =
        place.restricted(group.restrictor(), Math.min(edges, bounds.edges(group.variable())), mark);
    List<Partial> longer = new ArrayList<>();
    for (Partial found : extend(insertNode(List.of(match), place), group.body(), inside)) {
      List<Element> part = found.since(mark);
      Partial next =
          group.variable() == null || part.isEmpty()
              ? found.copy()
              : bind(
                  found, group.variable(), found.path.size() - part.size(), new Value.Walk(part));
      if (next != null && require(next, group.where(), place)) {
        longer.add(next);
      }
    }
    return longer;
  }

  private List<Partial> union(Partial match, PathExpr.Union union, Place place) {
    List<Partial> longer = new ArrayList<>();
    for (int i = 0; i < union.parts().size(); i++) {
      String branch = union.span().start() + " " + i;
      for (Partial found : extend(List.of(match), union.parts().get(i), place)) {
        int end = Math.max(0, found.place());
        longer.add(
            union.multiset()
                ? found.marked(new Partial.Mark(branch, end, end, Value.NULL))
                : found);
      }
    }
    return longer;
  }

  private List<Partial> repeat(Partial match, PathExpr.Repeat repeat, Place place) {
    Body body = bodies.computeIfAbsent(repeat, unused -> body(repeat, place));
    Place inside = new Place(body.scope(), place.depth() + 1, place.restrictions());
    Function<Partial, List<Partial>> iterate = before -> iterate(before, repeat, body, inside);
    Iterations iterations = new Iterations(run, iterate, once);
    List<Partial> least = iterations.exactly(List.of(match), repeat.min());
    if (!repeat.isUnbounded()) {
      return iterations.upTo(least, repeat.max() - repeat.min());
    }
    if (body.isRead() || !place.restrictions().isEmpty()) {
      return iterations.upTo(least, Integer.MAX_VALUE);
    }
    return path.isSelective()
        ? iterations.best(
            least,
            new Expressions(run, scope).count(path.count()),
            path.selector() == PathQuery.Selector.Kind.CHEAPEST
                ? one -> one.path
                : one -> one.length)
        : iterations.representatives(least);
  }

  private Body body(PathExpr.Repeat repeat, Place place) {
    Map<String, Boolean> own = Syntax.declared(repeat.body());
    Map<String, Integer> sizes = new HashMap<>();
    own.keySet().forEach(name -> sizes.put(name, bounds.items(name)));
    sizes.values().removeIf(size -> size == Bounds.NONE);
    Set<String> growing = new HashSet<>(own.keySet());
    growing.removeIf(name -> !declared.getOrDefault(name, false));
    Set<String> paths = new HashSet<>();
    Stream.concat(
            Stream.ofNullable(path.variable()),
            path.body().flattened().stream()
                .filter(PathExpr.Group.class::isInstance)
                .map(Syntax::variable)
                .filter(Objects::nonNull))
        .forEach(name -> paths.add(name.text()));
    List<Expression> conditions = new ArrayList<>(joinedWhere());
    whole.paths().forEach(other -> conditions.addAll(Syntax.expressions(other.body())));
    Span itemwise = path.accumulate() ? path.span() : repeat.span();
    boolean isRead =
        Syntax.mentions(conditions).stream()
            .anyMatch(
                name ->
                    growing.contains(name.text())
                        ? !Syntax.isInside(name, itemwise)
                        : paths.contains(name.text()));
    return path.accumulate()
        ? new Body(Map.of(), place.scope(), sizes, isRead)
        : new Body(own, place.scope().with(own), sizes, isRead);
  }

  /** One more iteration. At its end its conditions learn its variables, which are then free. */
  private List<Partial> iterate(Partial match, PathExpr.Repeat repeat, Body body, Place inside) {
    List<Partial> longer = new ArrayList<>();
    for (Partial found : extend(List.of(match), repeat.body(), inside)) {
      Function<String, @Nullable Value> values =
          name -> {
            Boolean list = body.declared().get(name);
            return list == null
                ? null
                : list
                    ? new Value.Array(found.list(name, match.marks.size(), once))
                    : found.bound.getOrDefault(name, Value.NULL);
          };
      Partial next = found.copy();
      next.bound = new HashMap<>(found.bound);
      next.bound.keySet().removeAll(body.declared().keySet());
      int depth = inside.depth();
      if (decide(next, c -> c.depth() == depth ? c.learning(values, depth - 1) : c)
          && body.sizes().entrySet().stream()
              .allMatch(size -> next.list(size.getKey(), 0, once).size() <= size.getValue())) {
        longer.add(next);
      }
    }
    return longer;
  }

  private boolean require(Partial match, @Nullable Expression where, Place place) {
    return Syntax.conjuncts(where).stream().allMatch(one -> require(match, one, null, place));
  }

  /** Adds a condition to a match, and is false if that is known not to hold. */
  private boolean require(
      Partial match, Expression expression, @Nullable Value actual, Place place) {
    Condition.Site site =
        sites.computeIfAbsent(expression, unused -> new Condition.Site(expression, place.scope()));
    Set<String> awaited = new HashSet<>(site.reads);
    awaited.removeIf(
        name ->
            !(path.isSelective() && declared.containsKey(name))
                && (!added.contains(name) || row.values().containsKey(name)));
    Condition condition =
        new Condition(site, actual, Map.of(), awaited, place.depth())
            .learning(
                name ->
                    isAccumulated(name)
                        ? match.bound.getOrDefault(name, Value.NULL)
                        : place.scope().isGroup(name) ? null : match.bound.get(name),
                place.depth());
    match.waiting = Partial.plus(match.waiting, condition);
    return decide(match, UnaryOperator.identity());
  }

  /** Updates the waiting conditions, and evaluates those that need nothing more. */
  private boolean decide(Partial match, UnaryOperator<Condition> update) {
    List<Condition> waiting = new ArrayList<>();
    for (Condition before : match.waiting) {
      Condition condition = update.apply(before);
      try {
        if (!condition.awaited().isEmpty()) {
          waiting.add(condition);
        } else if (!condition.holds(run, row)) {
          return false;
        }
      } catch (Failure failure) {
        match.failure = failure;
      }
    }
    match.waiting = waiting;
    return true;
  }

  private boolean isAllowed(Partial match, Place place) {
    if (Double.isInfinite(match.paid)) {
      return false;
    }
    for (Restriction restriction : place.restrictions()) {
      List<Element> nodes = new ArrayList<>();
      List<Element> edges = new ArrayList<>();
      for (Element element : match.since(restriction.mark())) {
        (run.database.get(element).isNode() ? nodes : edges).add(element);
      }
      boolean allowed =
          switch (restriction.mode()) {
            case WALK -> true;
            case TRAIL -> differ(edges);
            case ACYCLIC -> differ(nodes);
            case SIMPLE ->
                nodes.isEmpty()
                    || (differ(nodes.subList(1, nodes.size()))
                        && differ(nodes.subList(0, nodes.size() - 1)));
          };
      if (!allowed || edges.size() > restriction.edges()) {
        return false;
      }
    }
    return true;
  }

  static boolean differ(List<Element> elements) {
    return new HashSet<>(elements).size() == elements.size();
  }
}
