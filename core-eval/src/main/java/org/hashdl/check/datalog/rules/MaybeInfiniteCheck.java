package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** {@code maybe-infinite}: a list that is read grows in a repetition that may never end. */
record MaybeInfiniteCheck(ClauseModel clause) {
  void run() {
    if (clause.patterns().isEmpty()) {
      return;
    }
    Map<PathPattern, Set<String>> observed = clause.body().observedLists(clause.site().outputs());

    for (PathPattern pattern : clause.patterns()) {
      PathPattern.Mode mode = pattern.mode();
      Set<String> lists = observed.getOrDefault(pattern, Set.of());
      if (!lists.isEmpty()
          && mode.restrictor() == Restrictor.WALK
          && mode.selector() == PathPattern.Selector.ALL
          && !lists.stream().allMatch(list -> new ListReads(clause, list).isSummarized())) {
        find(pattern, pattern.regex(), lists).ifPresent(clause::report);
      }
    }
  }

  private Optional<Diagnostic> find(PathPattern pattern, PathExpr part, Set<String> lists) {
    if (part instanceof PathExpr.Repeat loop && loop.max() == 0) {
      return Optional.empty();
    }
    if (part instanceof PathExpr.Repeat loop && loop.max() == PathExpr.Repeat.UNBOUNDED) {
      List<PathExpr.Element> steps = loop.steps();
      Optional<Expression.Variable> mark =
          steps.stream()
              .map(PathExpr.Element::mark)
              .filter(v -> v != null && lists.contains(v.name()))
              .findFirst();
      boolean bounded =
          loop.listVariables().stream()
              .anyMatch(list -> lists.contains(list) && new ListReads(clause, list).isBounded());
      if (mark.isEmpty()
          || bounded
          || !LoopTermination.lengthens(steps)
          || isAcyclic(steps, clause.schema())) {
        return Optional.empty();
      }
      if (!LoopTermination.terminates(loop.body())) {
        return Optional.of(warning(pattern, loop, mark.get()));
      }
    }
    return part.parts().stream().flatMap(inner -> find(pattern, inner, lists).stream()).findFirst();
  }

  private static boolean isAcyclic(List<PathExpr.Element> steps, Schema schema) {
    List<PathExpr.Element> edges =
        steps.stream().filter(step -> step.kind() == ElementKind.EDGE).toList();
    if (edges.stream().map(PathExpr.Element::backward).distinct().count() > 1) {
      return false;
    }
    // An edge step that directly follows another only narrows the same edge.
    List<LabelFilter> filters = new ArrayList<>();
    for (int i = 0; i < edges.size(); i++) {
      LabelFilter filter = edges.get(i).labels().filter();
      if (i > 0 && edges.get(i - 1).span().end() == edges.get(i).span().start()) {
        filter = new LabelFilter.All(List.of(filters.remove(filters.size() - 1), filter));
      }
      filters.add(filter);
    }
    return schema
        .acyclic()
        .test(filters.size() == 1 ? filters.get(0) : new LabelFilter.Either(List.copyOf(filters)));
  }

  private Diagnostic warning(PathPattern pattern, PathExpr.Repeat loop, Expression.Variable mark) {
    Span mode = pattern.mode().span();
    String space = mode.start() == mode.end() ? " " : "";
    String unobserve =
        clause.site().rule() == null
            ? "begin the name with `_` if you do not need the list"
            : "leave the list out of the head";
    Diagnostic warning =
        clause.diagnostic(
            Code.MAYBE_INFINITE,
            mark.span(),
            "the list "
                + Wording.code(mark.name())
                + " grows each time round a cycle, so there may be infinitely many results",
            "put `shortest`, `trail` or `acyclic` before the pattern, bound the repetition, or "
                + unobserve);
    return warning
        .withRelated(loop.quantifier(), "this repeats without a bound")
        .withFix("Match only shortest paths", mode, "shortest" + space)
        .withFix("Match only trails", mode, "trail" + space);
  }
}
