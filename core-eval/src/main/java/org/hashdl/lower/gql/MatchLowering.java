package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;

/** Lowers a {@code MATCH} to a join of elements, hops, searches and filters. */
final class MatchLowering implements PendingSteps {
  private final GraphPattern pattern;
  private final QueryContext context;
  private final SlotScope before;
  private final SlotScope after;
  private final List<LoweredPath> paths = new ArrayList<>();
  private final List<Expr> where = new ArrayList<>();
  private final List<Expr> laterFilters = new ArrayList<>();

  /** For each variable that only some matches of several patterns have, its value in each. */
  private final Map<String, List<Expr>> merged = new LinkedHashMap<>();

  private MatchLowering(GraphPattern pattern, QueryContext context, SlotScope before) {
    this.pattern = pattern;
    this.context = context;
    this.before = before;
    this.after = declare();
    Set<String> bound = new HashSet<>();
    Set<String> seen = new HashSet<>();
    for (PathPattern path : pattern.paths()) {
      PatternVariables.of(path)
          .forEach(
              (name, variable) -> {
                if (bindsSurely(variable) || before.find(name) != null) {
                  bound.add(name);
                } else if (!seen.add(name)) {
                  merged.putIfAbsent(name, new ArrayList<>());
                }
              });
    }
    merged.keySet().removeAll(bound);
    pattern.paths().forEach(path -> paths.add(translate(path, bound)));
    Expression condition = pattern.where();
    if (condition != null) {
      where.add(new ExpressionLowering(context, after).condition(condition));
    }
  }

  static void lower(GraphPattern pattern, Pipeline pipeline) {
    SlotScope before = pipeline.scope();
    MatchLowering match = new MatchLowering(pattern, pipeline.context(), before);
    List<Name> yielded = pattern.yielded();
    pipeline.add(match);
    pipeline.continueWith(
        match.after.only(
            name ->
                yielded == null
                    || before.find(name) != null
                    || yielded.stream().anyMatch(one -> one.text().equals(name))));
  }

  /** Takes in a filter that follows directly, which the join can then use. */
  void filterAfter(Expr condition) {
    laterFilters.add(condition);
  }

  /**
   * A variable that only some matches of this pattern have is joined in those that have it.
   *
   * @param bound the variables that have their value from an earlier clause or in all matches of a
   *     pattern
   */
  private LoweredPath translate(PathPattern path, Set<String> bound) {
    Map<String, Slot> given = new LinkedHashMap<>();
    Map<String, Slot> own = new LinkedHashMap<>();
    PatternVariables.of(path)
        .forEach(
            (name, variable) -> {
              List<Expr> others = merged.get(name);
              if (variable.degree() != PatternVariables.Degree.CONDITIONAL
                  || (others == null && !bound.contains(name))) {
                return;
              }
              Slot slot = after.get(name);
              if (others == null) {
                given.put(name, slot);
              }
              // A selector chooses among the pattern's own matches, so the join comes after it.
              if (others != null || path.isSelective()) {
                Slot chosen = new Slot(context.fresh(name), slot.element());
                own.put(name, chosen);
                Expr mine = chosen.read();
                if (others == null) {
                  where.add(new Expr.Or(List.of(isNull(mine), equal(mine, slot.read()))));
                } else {
                  for (Expr other : others) {
                    where.add(
                        new Expr.Or(List.of(isNull(mine), isNull(other), equal(mine, other))));
                  }
                  others.add(mine);
                }
              }
            });
    return new PatternLowering(
            path, pattern.collapse(), context, before.with(given), after.with(own))
        .translate();
  }

  private Expr isNull(Expr value) {
    return new Expr.Call(Builtin.IS_NULL, List.of(value), false, context.at(pattern.span()));
  }

  private static Expr equal(Expr a, Expr b) {
    return new Expr.Compare(Expr.Comparator.EQUAL, a, b);
  }

  private SlotScope declare() {
    Map<String, Slot> slots = new LinkedHashMap<>();
    for (PathPattern path : pattern.paths()) {
      PatternVariables.of(path)
          .forEach(
              (name, variable) -> {
                Slot bound = slots.getOrDefault(name, before.find(name));
                boolean element =
                    !variable.degree().isList() && variable.sort() != PatternVariables.Sort.PATH;
                slots.put(
                    name, new Slot(bound == null ? context.fresh(name) : bound.name(), element));
              });
    }
    return before.with(slots);
  }

  @Override
  public List<Step> steps(LaterUses demand) {
    // Whether the table is infinite is for the MATCH and its own WHERE to decide.
    boolean apart = demand.countsDuplicates() && mayBeInfinite();
    List<RowStep> later = laterFilters.stream().<RowStep>map(RowStep.Filter::new).toList();
    demand.add(Expr.variablesOf(laterFilters));
    MatchConjuncts conjunction = new MatchConjuncts(context, context.at(pattern.span()), demand);
    Set<String> read = Expr.variablesOf(where);
    read.addAll(before.slots());
    Map<String, Declared> declared = new LinkedHashMap<>();
    for (LoweredPath path : paths) {
      read.addAll(VariableMarks.readIn(path.regex()));
      path.declared().keySet().stream().filter(declared::containsKey).forEach(read::add);
      path.declared()
          .forEach(
              (name, variable) ->
                  declared.merge(
                      name,
                      variable,
                      (first, again) -> bindsSurely(again) && !bindsSurely(first) ? again : first));
    }
    for (LoweredPath path : paths) {
      new PatternSplitting(path, conjunction)
          .add(pattern.differentEdges(), name -> read.contains(name) || demand.reads(name));
    }
    merged.forEach(
        (name, values) -> {
          String variable = after.get(name).name();
          Expr any = new Expr.Call(Builtin.COALESCE, values, false, context.at(pattern.span()));
          conjunction.add(new RowStep.Bind(variable, any, false));
          declared.put(
              variable, Objects.requireNonNull(declared.get(any.variables().iterator().next())));
        });
    where.forEach(condition -> conjunction.add(new RowStep.Filter(condition)));
    if (!apart) {
      later.forEach(conjunction::add);
    }
    List<Step> steps = new ArrayList<>(List.of(conjunction.join(before.slots(), declared)));
    if (apart) {
      steps.addAll(later);
    }
    return steps;
  }

  private static boolean bindsSurely(Declared variable) {
    return variable.degree() == PatternVariables.Degree.SINGLETON;
  }

  private boolean mayBeInfinite() {
    return !pattern.differentEdges()
        && pattern.paths().stream()
            .filter(path -> !path.isSelective() && path.restrictor() == Restrictor.WALK)
            .flatMap(path -> path.body().flattened().stream())
            .anyMatch(part -> part instanceof PathExpr.Repeat repeat && repeat.isUnbounded());
  }
}
