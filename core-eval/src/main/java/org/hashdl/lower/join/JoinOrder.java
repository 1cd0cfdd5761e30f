package org.hashdl.lower.join;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/** Orders a conjunction greedily: each time, the cheapest candidate that any conjunct proposes. */
public final class JoinOrder {
  private final Tuning tuning;
  private final List<Conjunct> waiting;
  private final Map<String, Integer> boundAt = new HashMap<>();
  private final Set<String> bindable = new HashSet<>();
  private final Map<String, @Nullable ElementKind> knownElements = new HashMap<>();
  private final Set<RowStep.Elements> implied = new HashSet<>();
  private final Set<String> failing = new HashSet<>();
  private final List<RowStep> steps = new ArrayList<>();

  /** By variable, the conjuncts that test it. One that has run has nothing unbound to offer. */
  private final Map<String, List<Conjunct>> testers = new HashMap<>();

  private final Map<String, Integer> joinCounts = new HashMap<>();

  /** The variables that are bound already come in the order in which they were. */
  public JoinOrder(List<Conjunct> conjuncts, Collection<String> bound, Tuning tuning) {
    this.tuning = tuning;
    waiting = new ArrayList<>(conjuncts);
    bound.forEach(this::bind);
    conjuncts.forEach(this::register);
  }

  /** Orders {@code Elements}, {@code Hop}, {@code Search} and {@code Filter} steps. */
  public static List<Step> of(List<RowStep> steps, Set<String> bound, Tuning tuning) {
    List<Conjunct> parts = steps.stream().flatMap(step -> Conjuncts.of(step).stream()).toList();
    return new JoinOrder(parts, bound, tuning).schedule();
  }

  public List<Step> schedule() {
    while (!waiting.isEmpty()) {
      makeBestCandidate();
    }
    if (steps.stream().anyMatch(RowStep::defersErrors)) {
      steps.add(new RowStep.Confirm());
    }
    return List.copyOf(steps);
  }

  public Tuning tuning() {
    return tuning;
  }

  public boolean isBound(String variable) {
    return boundAt.containsKey(variable);
  }

  public boolean areBound(Collection<String> variables) {
    return boundAt.keySet().containsAll(variables);
  }

  /** When a variable was bound; later than any other if it is not. */
  public int timeOf(String variable) {
    return boundAt.getOrDefault(variable, Integer.MAX_VALUE);
  }

  /** Whether all are bound that ever will be; the others are local to a subquery. */
  public boolean canRead(Set<String> variables) {
    return variables.stream()
        .allMatch(variable -> isBound(variable) || !bindable.contains(variable));
  }

  /** Whether an unbound variable has a filter, or several conjuncts that can bind it. */
  public boolean isConstrained(String variable) {
    return joinCounts.getOrDefault(variable, 0) > 1 || hasFilterOn(variable);
  }

  /** Whether some conjunct can bind a variable from the graph or a predicate. */
  boolean isJoinable(String variable) {
    return joinCounts.containsKey(variable);
  }

  /** A value that an unbound variable has to equal, and that can be computed now. */
  public @Nullable Expr valueOf(String variable) {
    return equalitiesOn(variable)
        .filter(equality -> equality.side() instanceof Expr.Variable)
        .map(Conjunct.Equality::other)
        .findFirst()
        .orElse(null);
  }

  /** An equation between something of an unbound variable alone and what can be computed now. */
  Conjunct.@Nullable Equality equalityOn(String variable) {
    return equalitiesOn(variable).findFirst().orElse(null);
  }

  /** Whether a test could run as soon as this variable is bound. */
  boolean hasFilterOn(String variable) {
    return testers.getOrDefault(variable, List.of()).stream()
        .anyMatch(
            tester ->
                tester.tests().stream()
                    .allMatch(other -> other.equals(variable) || canRead(Set.of(other))));
  }

  /** Whether the step that bound the variable has made sure of this, or another conjunct will. */
  boolean isKnown(RowStep.Elements elements) {
    if (!tuning.uses(Optimization.IMPLIED_CHECKS)) {
      return false;
    }
    if (implied.contains(elements)) {
      return true;
    }
    return elements.labels().equals(LabelFilter.ANY)
        && knownElements.containsKey(elements.variable())
        && (elements.kind() == null || elements.kind() == knownElements.get(elements.variable()));
  }

  private Stream<Conjunct.Equality> equalitiesOn(String variable) {
    if (!tuning.uses(Optimization.INDEX_LOOKUP)) {
      return Stream.empty();
    }
    return testers.getOrDefault(variable, List.of()).stream()
        .flatMap(tester -> tester.equalities().stream())
        .filter(
            equality ->
                equality.side().variables().equals(Set.of(variable))
                    && areBound(equality.other().variables()));
  }

  private void makeBestCandidate() {
    Set<String> awaited = null;
    Candidate best = null;
    boolean bestIsGuess = true;
    int place = -1;
    for (int i = 0; i < waiting.size() && (best == null || best.cost() != CostClass.CHECK); i++) {
      Candidate candidate = waiting.get(i).propose(this);
      if (candidate == null) {
        continue;
      }
      boolean guess = false;
      if (candidate.cost().isProduct()) {
        awaited = awaited == null ? SuppliedVariables.variables(waiting, this::isBound) : awaited;
        guess = !Collections.disjoint(awaited, waiting.get(i).joins());
      }
      if (best == null || (guess == bestIsGuess ? isBetter(candidate, best) : bestIsGuess)) {
        best = candidate;
        bestIsGuess = guess;
        place = i;
      }
    }
    Objects.requireNonNull(best, "the conjuncts wait for each other")
        .steps()
        .get()
        .forEach(this::add);
    waiting.remove(place);
    waiting.addAll(place, best.rest());
    best.rest().stream().filter(rest -> !rest.tests().isEmpty()).forEach(this::register);
  }

  private boolean isBetter(Candidate candidate, Candidate earlier) {
    return candidate.cost().compareTo(earlier.cost()) < 0
        && (tuning.uses(Optimization.JOIN_ORDER) || earlier.cost() == CostClass.ENDLESS_PATHS);
  }

  private void register(Conjunct conjunct) {
    if (conjunct instanceof ElementConjunct membership
        && membership.need() == ElementConjunct.Need.IMPLIED) {
      implied.add(membership.elements());
    }
    bindable.addAll(conjunct.joins());
    bindable.addAll(conjunct.supplies().keySet());
    if (!(conjunct instanceof ElementConjunct membership)
        || membership.need() == ElementConjunct.Need.REQUIRED) {
      Set.copyOf(conjunct.joins()).forEach(variable -> joinCounts.merge(variable, 1, Integer::sum));
    }
    conjunct
        .tests()
        .forEach(
            variable -> testers.computeIfAbsent(variable, v -> new ArrayList<>()).add(conjunct));
  }

  private void add(RowStep step) {
    if (step instanceof RowStep.Search search) {
      String near = search.backward() ? search.query().end() : search.query().start();
      String far = search.backward() ? search.query().start() : search.query().end();
      knownElements.putIfAbsent(near, null);
      knownElements.putIfAbsent(far, PathEndKinds.ofFarEnd(search, knownElements.get(near)));
      skipSearchForEnds(search);
    } else if (step instanceof RowStep.Hop hop) {
      knownElements.put(hop.from(), ElementKind.NODE);
      knownElements.put(hop.edge(), ElementKind.EDGE);
      knownElements.put(hop.to(), ElementKind.NODE);
    }
    RowStep source = step instanceof RowStep.Seek seek ? seek.among() : step;
    if (source instanceof RowStep.Elements elements
        && elements.stage() == RowStep.Elements.CURRENT) {
      knownElements.putIfAbsent(elements.variable(), elements.kind());
    }
    steps.add(deferring(step));
    step.binds().forEach(this::bind);
  }

  /** A value that could not be computed fails all that read it, so those defer their errors too. */
  private RowStep deferring(RowStep step) {
    boolean readsFailing = !Collections.disjoint(step.reads(), failing);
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
    RowStep ends = new RowStep.Search(PathConjunct.endsOf(search.query()), search.backward(), true);
    if (search.query().needsPaths()
        && !steps.isEmpty()
        && steps.get(steps.size() - 1).equals(ends)) {
      steps.remove(steps.size() - 1);
    }
  }

  private void bind(String variable) {
    boundAt.putIfAbsent(variable, boundAt.size());
  }
}
