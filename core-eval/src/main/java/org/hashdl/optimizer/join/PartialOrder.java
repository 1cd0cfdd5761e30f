package org.hashdl.optimizer.join;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.SuppliedVariables;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/** The first steps of an order of a join, with their estimates, and the conjuncts that are left. */
final class PartialOrder {
  /**
   * How a variable was bound.
   *
   * @param rows how many rows there were then
   * @param estimated whether those count the conditions on the variable alone
   */
  private record Binding(int time, double rows, @Nullable Population origin, boolean estimated) {}

  /** A candidate, and the place of its access among those that wait. */
  record Choice(int place, Candidate candidate) {}

  private final JoinGraph graph;
  private final List<Access> waiting;
  private final Map<String, Binding> bound;
  private final Map<String, @Nullable ElementKind> knownElements;
  private final Set<String> failing;
  private final List<Expr> sought;
  private final List<RowStep> steps;
  private final DoubleArrayList rowsAfter;
  private double rows;
  private double cost;
  private @Nullable Set<String> awaited;

  /** The variables that are bound already come in the order in which they were. */
  PartialOrder(JoinGraph graph, Collection<String> given, double rows) {
    this.graph = graph;
    this.rows = rows;
    waiting = new ArrayList<>(graph.accesses);
    bound = new HashMap<>();
    knownElements = new HashMap<>();
    failing = new HashSet<>();
    sought = new ArrayList<>();
    steps = new ArrayList<>();
    rowsAfter = new DoubleArrayList();
    for (String name : given) {
      Population origin = graph.context.populations().get(name);
      double values = origin == null ? rows : Math.min(rows, origin.size());
      bound.putIfAbsent(name, new Binding(bound.size(), values, origin, false));
    }
  }

  PartialOrder(PartialOrder other) {
    graph = other.graph;
    waiting = new ArrayList<>(other.waiting);
    bound = new HashMap<>(other.bound);
    knownElements = new HashMap<>(other.knownElements);
    failing = new HashSet<>(other.failing);
    sought = new ArrayList<>(other.sought);
    steps = new ArrayList<>(other.steps);
    rowsAfter = other.rowsAfter.clone();
    rows = other.rows;
    cost = other.cost;
  }

  JoinContext context() {
    return graph.context;
  }

  Tuning tuning() {
    return graph.context.tuning();
  }

  Cardinalities sizes() {
    return graph.sizes;
  }

  double rows() {
    return rows;
  }

  double cost() {
    return cost;
  }

  boolean isComplete() {
    return waiting.isEmpty();
  }

  /** Two orders that agree in this can go on in the same ways. */
  Object remainder() {
    return new HashSet<>(waiting);
  }

  boolean isBound(String variable) {
    return bound.containsKey(variable);
  }

  boolean areBound(Collection<String> variables) {
    return bound.keySet().containsAll(variables);
  }

  /** Whether all are bound that ever will be; the others are local to a subquery. */
  boolean canRead(Set<String> variables) {
    for (String variable : variables) {
      if (!isBound(variable) && graph.bindable.contains(variable)) {
        return false;
      }
    }
    return true;
  }

  private Binding binding(String variable) {
    return Objects.requireNonNull(bound.get(variable), variable);
  }

  int timeOf(String variable) {
    return binding(variable).time();
  }

  double rowsWhenBound(String variable) {
    return Math.min(rows, binding(variable).rows());
  }

  boolean wasEstimated(String variable) {
    return isBound(variable) && binding(variable).estimated();
  }

  boolean wasSought(Expr key) {
    return sought.contains(key);
  }

  /** The elements that a bound variable takes. */
  Population origin(String variable) {
    Population origin = binding(variable).origin();
    return origin != null ? origin : graph.sizes.matching(variable);
  }

  /** Whether an unbound variable has a filter, or several conjuncts that can bind it. */
  boolean isConstrained(String variable) {
    return graph.joinCount(variable) > 1 || hasFilterOn(variable);
  }

  /** The same, leaving aside its kind and labels. */
  boolean isNarrowed(String variable) {
    return graph.atomCount(variable) > 1 || isTested(variable);
  }

  boolean isJoinable(String variable) {
    return graph.joinCount(variable) > 0;
  }

  boolean isTested(String variable) {
    return !graph.testersOf(variable).isEmpty();
  }

  /** Whether a test could run as soon as this variable is bound. */
  boolean hasFilterOn(String variable) {
    for (Conjunct tester : graph.testersOf(variable)) {
      Set<String> others = new HashSet<>(tester.tests());
      others.remove(variable);
      if (canRead(others)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a conjunct would list the values of a variable that another is going to supply. */
  boolean isAwaited(Conjunct conjunct) {
    if (awaited == null) {
      List<Conjunct> left = waiting.stream().map(access -> access.conjunct).toList();
      boolean anySupplies = left.stream().anyMatch(other -> !other.supplies().isEmpty());
      awaited = anySupplies ? SuppliedVariables.of(left, this::isBound) : Set.of();
    }
    return !Collections.disjoint(awaited, conjunct.joins());
  }

  /** The equations between something of an unbound variable alone and what can be computed now. */
  List<Conjunct.Equality> equalitiesOn(String variable) {
    List<Conjunct.Equality> found = new ArrayList<>();
    for (Conjunct tester : graph.testersOf(variable)) {
      for (Conjunct.Equality equality : tester.equalities()) {
        if (tuning().uses(Optimization.INDEX_LOOKUP)
            && equality.side().variables().equals(Set.of(variable))
            && canRead(equality.other().variables())) {
          found.add(equality);
        }
      }
    }
    return found;
  }

  /** A value that an unbound variable has to equal, and that can be computed now. */
  @Nullable Expr valueOf(String variable) {
    for (Conjunct.Equality equality : equalitiesOn(variable)) {
      if (equality.side() instanceof Expr.Variable && !equality.anyOf()) {
        return equality.other();
      }
    }
    return null;
  }

  /** The best range that the conditions give a key of an unbound variable now, or null. */
  @Nullable KeyRange rangeOf(String variable) {
    List<Expr> conditions = new ArrayList<>();
    for (Conjunct tester : graph.testersOf(variable)) {
      if (tester instanceof Conjunct.Test test && tuning().uses(Optimization.RANGE_SCAN)) {
        conditions.add(test.condition());
      }
    }
    return KeyRange.of(variable, conditions, this::isBound);
  }

  /** The fraction of the elements that a range leaves, where it depends on the row. */
  static double shareInMovingRange(KeyRange range) {
    return range.variables().isEmpty() ? 1 : range.isTwoSided() ? 0.05 : 0.5;
  }

  /** Whether the step that bound the variable has made sure of this, or another conjunct will. */
  boolean isKnown(RowStep.Elements elements) {
    if (!tuning().uses(Optimization.IMPLIED_CHECKS)) {
      return false;
    }
    return graph.implied.contains(elements)
        || (elements.labels().equals(LabelFilter.ANY)
            && knownElements.containsKey(elements.variable())
            && (elements.kind() == null
                || elements.kind() == knownElements.get(elements.variable())));
  }

  /** The steps of a negation that runs next. */
  List<Step> nested(Conjunct.Negation negation) {
    List<String> shared =
        negation.tests().stream().sorted(Comparator.comparingInt(this::timeOf)).toList();
    shared.forEach(name -> context().populations().put(name, origin(name)));
    return JoinOrder.of(context().rewritten(negation), shared, rows, context()).steps();
  }

  /** Runs the checks that can run, and gives the ways to go on from there. */
  List<Choice> choices() {
    while (!waiting.isEmpty()) {
      context().checkpoint();
      List<Choice> best = new ArrayList<>();
      Candidate.Rank rank = Candidate.Rank.GUESS;
      for (int i = 0; i < waiting.size() && rank != Candidate.Rank.CHECK; i++) {
        for (Candidate candidate : waiting.get(i).propose(this)) {
          if (candidate.rank().compareTo(rank) < 0) {
            best.clear();
            rank = candidate.rank();
          }
          if (candidate.rank() == rank) {
            best.add(new Choice(i, candidate));
          }
        }
      }
      if (best.isEmpty()) {
        throw new IllegalStateException("the conjuncts wait for each other");
      }
      if (rank.compareTo(Candidate.Rank.ORDINARY) >= 0) {
        return best;
      }
      take(best.get(0));
    }
    return List.of();
  }

  void take(Choice choice) {
    Candidate candidate = choice.candidate();
    cost += candidate.cost();
    rows = Math.max(1e-3, Math.min(1e30, rows * candidate.fanout()));
    awaited = null;
    candidate.steps().get().forEach(step -> add(step, candidate.origins()));
    waiting.remove(choice.place());
    waiting.addAll(choice.place(), candidate.rest());
    candidate.rest().stream().filter(ConditionAccess.class::isInstance).forEach(graph::register);
  }

  private void add(RowStep step, Map<String, Population> origins) {
    if (step instanceof RowStep.Search search) {
      knownElements.putIfAbsent(search.near(), null);
      knownElements.putIfAbsent(
          search.far(), PathEndKinds.ofFarEnd(search, knownElements.get(search.near())));
      skipSearchForEnds(search);
    } else if (step instanceof RowStep.Hop hop) {
      knownElements.put(hop.from(), ElementKind.NODE);
      knownElements.put(hop.edge(), ElementKind.EDGE);
      knownElements.put(hop.to(), ElementKind.NODE);
    } else if (step instanceof RowStep.Seek seek) {
      sought.add(seek.key());
    } else if (step instanceof RowStep.Scan scan) {
      scan.probes().keySet().forEach(i -> sought.add(new Expr.Variable(scan.arguments().get(i))));
    }
    RowStep source =
        step instanceof RowStep.Seek seek
            ? seek.among()
            : step instanceof RowStep.RangeScan scan ? scan.among() : step;
    if (source instanceof RowStep.Elements elements
        && elements.stage() == RowStep.Elements.CURRENT) {
      knownElements.putIfAbsent(elements.variable(), elements.kind());
    }
    steps.add(deferring(step));
    rowsAfter.add(rows);
    boolean estimated = !(step instanceof RowStep.Bind || step instanceof RowStep.Unnest);
    for (String variable : step.binds()) {
      bound.putIfAbsent(
          variable, new Binding(bound.size(), rows, origins.get(variable), estimated));
    }
  }

  /** A value that could not be computed fails all that read it, so those defer their errors too. */
  private RowStep deferring(RowStep step) {
    boolean readsFailing = !failing.isEmpty() && !Collections.disjoint(step.reads(), failing);
    if (step instanceof RowStep.Bind bind && (readsFailing || bind.value().mayFail())) {
      failing.add(bind.variable());
      return new RowStep.Bind(bind.variable(), bind.value(), bind.required(), true);
    }
    return step instanceof RowStep.Filter filter && readsFailing
        ? new RowStep.Filter(filter.condition(), true)
        : step;
  }

  /** Where nothing has narrowed the ends since they were searched, one search does both jobs. */
  private void skipSearchForEnds(RowStep.Search search) {
    if (search.query().needsPaths()
        && !steps.isEmpty()
        && steps.get(steps.size() - 1) instanceof RowStep.Search last
        && last.equals(
            new RowStep.Search(PathAccess.endsOf(search.query()), search.backward(), true))) {
      steps.remove(steps.size() - 1);
      rowsAfter.popDouble();
    }
  }

  /** For a complete order: its steps. The context learns their estimates. */
  List<Step> finish() {
    List<Step> all = new ArrayList<>(steps);
    for (int i = 0; i < steps.size(); i++) {
      context().expect(steps.get(i), rowsAfter.getDouble(i));
    }
    bound.forEach(
        (name, binding) -> {
          if (binding.origin() != null) {
            context().populations().put(name, binding.origin());
          }
        });
    if (steps.stream().anyMatch(RowStep::defersErrors)) {
      all.add(new RowStep.Confirm());
    }
    return all;
  }
}
