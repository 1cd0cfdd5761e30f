package org.hashdl.lower.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Substitution;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers a path pattern to a regex, adding the implicit nodes of standard GQL. */
final class PatternLowering {
  private final QueryContext context;
  private final PathPattern path;
  private final boolean collapse;
  private final SlotScope before;
  private final SlotScope after;
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Set<String> annotations = new LinkedHashSet<>();

  private final List<PathQuery.Cost> costs = new ArrayList<>();

  /** What a condition at the current place sees. */
  private SlotScope scope;

  /** The marks that such a condition reads as lists. */
  private Set<String> lists = new HashSet<>();

  /** For each quantifier around the current place, the marks that last for one iteration. */
  private final Deque<Map<String, String>> iterations = new ArrayDeque<>();

  /** The variables that the way to the current place may have declared. */
  private Set<String> met = new HashSet<>();

  /** Those that it has surely declared. */
  private Set<String> surelyMet = new HashSet<>();

  /** The variables that the pattern has at several places. */
  private final Set<String> repeated = new HashSet<>();

  /** The names by which conditions read the variables that fall back on a value from outside. */
  private final Map<String, Expr> fallbacks = new LinkedHashMap<>();

  private boolean joinsOptionally;

  /** For a pattern of a {@code MATCH} that has those variables before and after it. */
  PatternLowering(
      PathPattern path, boolean collapse, QueryContext context, SlotScope before, SlotScope after) {
    this.context = context;
    this.path = path;
    this.collapse = collapse;
    this.before = before;
    this.after = after;
    this.scope = after;
  }

  LoweredPath translate() {
    PatternVariables.of(path)
        .forEach(
            (name, variable) -> {
              String mark = after.get(name).name();
              declared.put(mark, variable);
              annotations.addAll(List.of(mark, VariableMarks.again(mark)));
              if (variable.degree() == Degree.GROUP) {
                lists.add(mark);
              } else if (variable.degree() == Degree.ACCUMULATED) {
                scope = scope.with(name, new Slot(mark, variable.sort() != Sort.PATH));
              } else if (variable.degree() == Degree.CONDITIONAL && path.isSelective()) {
                fallBack(name);
              }
            });
    Set<String> seen = new HashSet<>();
    for (PathExpr part : path.body().flattened()) {
      Name declares = part instanceof PathExpr.Element atom ? atom.filler().variable() : null;
      if (declares != null && !seen.add(declares.text())) {
        repeated.add(declares.text());
      }
    }
    Name name = path.variable();
    String variable = name == null ? context.fresh("·path") : after.get(name.text()).name();
    annotations.remove(variable);
    List<PathSegment> segments = whole(path.body());
    return new LoweredPath(
        path, collapse, variable, selector(), segments, declared, annotations, joinsOptionally);
  }

  /**
   * Under a selector the pattern has its own copy of a variable that is bound outside it. Where a
   * match skips that copy, its conditions read the value from outside.
   */
  private void fallBack(String name) {
    Slot outside = before.find(name);
    if (outside != null) {
      Slot own = after.get(name);
      Slot either = new Slot(context.fresh(name), own.element());
      List<Expr> values = List.of(own.read(), outside.read());
      fallbacks.put(
          either.name(), new Expr.Call(Builtin.COALESCE, values, false, context.at(path.span())));
      scope = scope.with(name, either);
    }
  }

  /** The mark or the variable that has a singleton's value at the current place. */
  private String holder(String name) {
    String seen = scope.get(name).name();
    return fallbacks.containsKey(seen) ? after.get(name).name() : seen;
  }

  private PathQuery.Selector selector() {
    if (!path.isSelective()) {
      return PathQuery.Selector.ALL;
    }
    Expr count = new ExpressionLowering(context, before).lower(path.count());
    Value known = context.known(count);
    if (known == null && count instanceof Expr.Parameter parameter) {
      throw parameter.missing();
    }
    if (known instanceof Value.Int number && number.value() >= 0) {
      return new PathQuery.Selector(path.selector(), number.value(), List.copyOf(costs));
    }
    throw context.error(
        Code.TYPE_MISMATCH, path.count().span(), "expected an integer that is not negative");
  }

  /** A pattern by itself, which in the standard runs from a node to a node. */
  private List<PathSegment> whole(PathExpr pattern) {
    List<PathSegment> segments = new ArrayList<>();
    append(pattern, segments);
    insertNode(segments);
    return segments;
  }

  private void append(PathExpr pattern, List<PathSegment> segments) {
    if (pattern instanceof PathExpr.Element atom) {
      atom(atom, segments);
    } else if (pattern instanceof PathExpr.Sequence) {
      pattern.parts().forEach(part -> append(part, segments));
    } else if (pattern instanceof PathExpr.Group group) {
      group(group, segments);
    } else if (pattern instanceof PathExpr.Union union) {
      union(union, segments);
    } else if (pattern instanceof PathExpr.Repeat repeat) {
      compound(new Regex.Repeat(iteration(repeat.body()), repeat.min(), repeat.max()), segments);
    } else {
      Set<String> sureBefore = new HashSet<>(surelyMet);
      Regex body = PathSegment.concatenate(whole(((PathExpr.Questioned) pattern).body()));
      surelyMet = sureBefore;
      compound(new Regex.Repeat(body, 0, 1), segments);
    }
  }

  private void insertNode(List<PathSegment> segments) {
    if (!collapse && (segments.isEmpty() || !last(segments).isNode())) {
      segments.add(new PathSegment(new Regex.Node(LabelFilter.ANY)));
    }
  }

  private void compound(Regex part, List<PathSegment> segments) {
    insertNode(segments);
    segments.add(new PathSegment(part));
    insertNode(segments);
  }

  /** Adds a part that matches as one of these branches does. */
  private void compound(Regex part, List<List<PathSegment>> branches, List<PathSegment> segments) {
    compound(part, segments);
    if (!collapse) {
      segments
          .get(segments.size() - 3)
          .implied
          .addAll(sharedNames(branches, branch -> branch.get(0)));
      last(segments).implied.addAll(sharedNames(branches, PatternLowering::last));
    }
  }

  private static Set<String> sharedNames(
      List<List<PathSegment>> branches, Function<List<PathSegment>, PathSegment> end) {
    Set<String> shared = end.apply(branches.get(0)).allNames();
    branches.forEach(branch -> shared.retainAll(end.apply(branch).allNames()));
    return shared;
  }

  private void atom(PathExpr.Element atom, List<PathSegment> segments) {
    PathExpr.Filler filler = atom.filler();
    LabelFilter labels = filler.labels().filter();
    if (atom instanceof PathExpr.Edge edge) {
      insertNode(segments);
      segments.add(new PathSegment(new Regex.Edge(edge.directions(), labels)));
    } else if (!segments.isEmpty() && last(segments).isNode()) {
      last(segments).require(labels);
    } else {
      segments.add(new PathSegment(new Regex.Node(labels)));
    }
    PathSegment segment = last(segments);
    Name name = filler.variable();
    if (name != null) {
      declare(name.text(), segment);
    }
    if (!filler.properties().isEmpty()) {
      Expr subject =
          name == null ? anonymous(atom, segment) : new Expr.Variable(holder(name.text()));
      for (Field property : filler.properties()) {
        Expr actual = new Expr.Property(subject, property.name().text());
        Expr wanted = new ExpressionLowering(context, scope).lower(property.value());
        test(new Expr.Compare(Expr.Comparator.EQUAL, actual, wanted), segment);
      }
    }
    where(filler.where(), segment);
    Expression cost = filler.cost();
    if (cost != null) {
      String mark = context.fresh("·cost");
      segment.tail.add(new Regex.Mark(mark));
      costs.add(new PathQuery.Cost(mark, cost(cost, name), context.at(cost.span())));
    }
  }

  private Expr cost(Expression cost, @Nullable Name edge) {
    if (edge == null) {
      return new ExpressionLowering(context, before).lower(cost);
    }
    String own = context.fresh(edge.text());
    Expr value =
        new ExpressionLowering(context, before.with(edge.text(), new Slot(own, true))).lower(cost);
    // A subquery may have costs itself, in which the item is another edge.
    return value.hasSubquery()
        ? new Expr.Let(own, new Expr.Variable(Measure.ITEM), value)
        : Substitution.rename(value, name -> name.equals(own) ? Measure.ITEM : name);
  }

  private void declare(String name, PathSegment segment) {
    String mark = after.get(name).name();
    if (Objects.requireNonNull(declared.get(mark)).degree() == Degree.ACCUMULATED) {
      segment.tail.add(new Regex.Mark(mark));
      return;
    }
    segment.names.add(mark);
    // A selector chooses among the pattern's own matches, so the table is joined after it.
    String holder = holder(name);
    if (!surelyMet.add(name) || (before.find(name) != null && !path.isSelective())) {
      segment.tail.addAll(VariableMarks.join(mark, holder));
      return;
    }
    List<Regex> first = new ArrayList<>(List.of(new Regex.Mark(mark)));
    for (Map<String, String> marks : iterations) {
      if (marks.containsKey(name)) {
        first.add(new Regex.Mark(marks.get(name)));
      }
    }
    if (repeated.contains(name)) {
      first.add(new Regex.Mark(VariableMarks.again(mark)));
    }
    if (met.add(name)) {
      segment.tail.addAll(first);
    } else {
      joinsOptionally = true;
      segment.tail.add(VariableMarks.joinOrMark(mark, holder, first, context.at(path.span())));
    }
  }

  /** A variable for the conditions on an element that has none. It tells no matches apart. */
  private Expr anonymous(PathExpr.Element atom, PathSegment segment) {
    String mark = context.fresh("·" + atom.kind().noun());
    Sort sort = atom.kind() == ElementKind.NODE ? Sort.NODE : Sort.EDGE;
    declared.put(mark, new Declared(new Name(mark, atom.span()), sort, Degree.CONDITIONAL));
    segment.names.add(mark);
    segment.tail.add(new Regex.Mark(mark));
    return new Expr.Variable(mark);
  }

  private void group(PathExpr.Group group, List<PathSegment> segments) {
    Name name = group.variable();
    if (name == null && group.restrictor() == Restrictor.WALK) {
      append(group.body(), segments);
    } else {
      List<PathSegment> body = whole(group.body());
      String variable = name == null ? null : after.get(name.text()).name();
      if (variable != null) {
        last(body).tail.add(new Regex.Mark(variable + Regex.END));
      }
      compound(
          new Regex.Subpath(PathSegment.concatenate(body), group.restrictor(), variable),
          List.of(body),
          segments);
    }
    where(group.where(), last(segments));
  }

  private void union(PathExpr.Union union, List<PathSegment> segments) {
    Set<String> metBefore = met;
    Set<String> metInAny = new HashSet<>();
    Set<String> sureBefore = surelyMet;
    Set<String> sureInAll = new HashSet<>(PatternVariables.of(union).keySet());
    List<List<PathSegment>> branches = new ArrayList<>();
    for (PathExpr part : union.parts()) {
      met = new HashSet<>(metBefore);
      surelyMet = new HashSet<>(sureBefore);
      List<PathSegment> branch = whole(part);
      if (union.multiset()) {
        String mark = context.fresh("·branch");
        annotations.add(mark);
        last(branch).tail.add(new Regex.Mark(mark));
      }
      branches.add(branch);
      metInAny.addAll(met);
      sureInAll.retainAll(surelyMet);
    }
    met = metInAny;
    surelyMet = sureBefore;
    surelyMet.addAll(sureInAll);
    compound(
        new Regex.Choice(branches.stream().map(PathSegment::concatenate).toList()),
        branches,
        segments);
  }

  /**
   * The body of a quantifier. Within it a singleton is its latest mark. Any other of its variables,
   * and one that an iteration may skip, gets a second mark, which each iteration starts without.
   */
  private Regex iteration(PathExpr body) {
    if (path.accumulate()) {
      return PathSegment.concatenate(whole(body));
    }
    SlotScope outerScope = scope;
    Set<String> outerLists = lists;
    lists = new HashSet<>(lists);
    Map<String, String> marks = new LinkedHashMap<>();
    Set<String> optional = new HashSet<>();
    for (PathExpr part : body.flattened()) {
      if (part instanceof PathExpr.Questioned || part instanceof PathExpr.Union) {
        PatternVariables.of(part)
            .forEach(
                (name, variable) -> {
                  if (variable.degree() == Degree.CONDITIONAL) {
                    optional.add(name);
                  }
                });
      }
    }
    PatternVariables.of(body)
        .forEach(
            (name, variable) -> {
              String mark = after.get(name).name();
              lists.remove(mark);
              if (variable.degree() != Degree.SINGLETON || optional.contains(name)) {
                mark = variable.sort() == Sort.PATH ? mark : context.fresh(mark);
                marks.put(name, mark);
              }
              boolean list = variable.degree().isList();
              if (list) {
                lists.add(mark);
              }
              scope = scope.with(name, new Slot(mark, !list && variable.sort() != Sort.PATH));
            });
    iterations.push(marks);
    Regex regex = PathSegment.concatenate(whole(body));
    iterations.pop();
    scope = outerScope;
    lists = outerLists;
    Set<String> forgotten = new LinkedHashSet<>(marks.values());
    forgotten.retainAll(VariableMarks.readIn(regex));
    return forgotten.isEmpty()
        ? regex
        : new Regex.Sequence(
            Stream.concat(Stream.of(new Regex.Forget(forgotten)), regex.parts().stream()).toList());
  }

  private void where(@Nullable Expression condition, PathSegment segment) {
    if (condition != null) {
      test(new ExpressionLowering(context, scope).condition(condition), segment);
    }
  }

  private void test(Expr condition, PathSegment segment) {
    if (condition instanceof Expr.And) {
      condition.operands().forEach(conjunct -> test(conjunct, segment));
    } else {
      Set<String> read = new LinkedHashSet<>(condition.variables());
      read.retainAll(lists);
      segment.tail.add(new Regex.Test(withFallbacks(condition), read));
    }
  }

  private Expr withFallbacks(Expr condition) {
    Expr whole = condition;
    for (String name : condition.variables()) {
      Expr value = fallbacks.get(name);
      whole = value == null ? whole : new Expr.Let(name, value, whole);
    }
    return whole;
  }

  private static PathSegment last(List<PathSegment> segments) {
    return segments.get(segments.size() - 1);
  }
}
