package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;

/** The conjuncts of one {@code MATCH}, in no order yet. */
final class MatchConjuncts {
  final QueryContext context;
  private final Location location;
  private final LaterUses demand;
  private final List<RowStep> steps = new ArrayList<>();
  private final List<SearchLowering> searches = new ArrayList<>();

  /** Under {@code DIFFERENT EDGES}, the edges and the paths of the patterns so far. */
  private final List<String> edges = new ArrayList<>();

  private final List<String> paths = new ArrayList<>();

  MatchConjuncts(QueryContext context, Location location, LaterUses demand) {
    this.context = context;
    this.location = location;
    this.demand = demand;
  }

  boolean countsDuplicates() {
    return demand.countsDuplicates() || !context.tuning().uses(Optimization.SET_SEMANTICS);
  }

  void add(RowStep step) {
    steps.add(step);
  }

  void add(SearchLowering search) {
    searches.add(search);
  }

  void compare(Expr.Comparator operator, String left, String right) {
    add(
        new RowStep.Filter(
            new Expr.Compare(operator, new Expr.Variable(left), new Expr.Variable(right))));
  }

  /** Requires edges to differ from each other, and if asked from those of the other patterns. */
  void differentEdges(List<String> chain, boolean acrossPatterns) {
    List<String> earlier = acrossPatterns ? edges : new ArrayList<>();
    for (String edge : chain) {
      earlier.forEach(other -> compare(Expr.Comparator.NOT_EQUAL, other, edge));
      paths.forEach(other -> disjoint(other, edge));
      earlier.add(edge);
    }
  }

  /** Requires a path to share no edge with the other patterns. */
  void differentEdges(String path) {
    Stream.concat(edges.stream(), paths.stream()).forEach(other -> disjoint(other, path));
    paths.add(path);
  }

  private void disjoint(String a, String b) {
    List<Expr> both = List.of(new Expr.Variable(a), new Expr.Variable(b));
    add(new RowStep.Filter(new Expr.Call(Builtin.EDGE_DISJOINT, both, false, location)));
  }

  /**
   * The join of them all.
   *
   * @param bound the variables of the working table
   * @param declared those of all the patterns
   */
  TableStep.Join join(Set<String> bound, Map<String, Declared> declared) {
    Set<String> joined = Step.mentionsOf(steps);
    joined.addAll(bound);
    Set<String> offered = new HashSet<>();
    List<RowStep> conjuncts = new ArrayList<>(steps);
    for (SearchLowering search : searches) {
      joined.addAll(search.reads());
      joined.addAll(search.endVariables());
      search.offers().stream().filter(name -> !offered.add(name)).forEach(joined::add);
      for (String name : search.reads()) {
        // Whatever else binds it may have to wait for this search.
        Declared variable = declared.get(name);
        if (variable != null
            && variable.degree() == Degree.SINGLETON
            && variable.sort() != Sort.PATH) {
          ElementKind kind = variable.sort() == Sort.NODE ? ElementKind.NODE : ElementKind.EDGE;
          conjuncts.add(new RowStep.Elements(name, kind, LabelFilter.ANY));
        }
      }
    }
    List<Expr> filters = new ArrayList<>();
    for (RowStep step : steps) {
      if (step instanceof RowStep.Filter filter) {
        filters.add(filter.condition());
      }
    }
    Predicate<String> wanted = name -> joined.contains(name) || demand.reads(name);
    searches.forEach(search -> conjuncts.add(search.step(wanted, countsDuplicates(), filters)));
    requireAnOrder(declared.keySet(), bound, conjuncts);
    return new TableStep.Join(
        conjuncts.stream().flatMap(step -> Conjunct.of(step).stream()).toList(),
        List.copyOf(bound),
        countsDuplicates()
            ? null
            : demand.readOf(Stream.concat(bound.stream(), declared.keySet().stream()).toList()),
        Set.copyOf(declared.keySet()));
  }

  /** Only a search binds its lists and conditional variables, so two could wait for each other. */
  private void requireAnOrder(Set<String> declared, Set<String> bound, List<RowStep> conjuncts) {
    Set<String> unbound = new HashSet<>(declared);
    unbound.removeAll(bound);
    List<RowStep> waiting = conjuncts;
    while (!waiting.isEmpty()) {
      Map<Boolean, List<RowStep>> byReadiness =
          waiting.stream()
              .collect(
                  Collectors.partitioningBy(step -> Collections.disjoint(step.reads(), unbound)));
      List<RowStep> ready = byReadiness.getOrDefault(true, List.of());
      if (ready.isEmpty()) {
        throw context.unsupported(
            "a pair of patterns whose quantifiers read each other's variables",
            location.span(),
            "move one of the conditions to a `WHERE` after the patterns");
      }
      ready.forEach(step -> step.binds().forEach(unbound::remove));
      waiting = byReadiness.getOrDefault(false, List.of());
    }
  }
}
