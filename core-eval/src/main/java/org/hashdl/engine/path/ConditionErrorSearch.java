package org.hashdl.engine.path;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.runtime.ConditionErrors;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Regex;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Value;

/**
 * Decides whether an error in a path condition must be reported, by searching for a match on which
 * one condition raises an error and none is false. It runs only after the ordinary search, which
 * treats such a condition as false, has met an error.
 */
final class ConditionErrorSearch {
  /** Later steps may reject endlessly many paths. After so many, the run gives up. */
  private static final int MOST_PATHS = 1000;

  /** The conditions that can fail; each has a mark, which is one more output. */
  private final List<Expr> conditions = new ArrayList<>();

  private final ConditionErrors errors = new ConditionErrors(false);
  private final boolean listsPaths;
  private final int firstMark;
  private final PathMatcher matcher;

  ConditionErrorSearch(RowStep.Search search, Scope scope) {
    PathQuery query = search.query();
    Regex regex = query.regex().replace(this::markingFailure);
    List<PathQuery.Output> outputs = new ArrayList<>(query.outputs());
    firstMark = outputs.size();
    List<Expr> marked = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      outputs.add(new PathQuery.Output(mark(i), PathQuery.Shape.ELEMENT, mark(i)));
      marked.add(
          new Expr.Not(
              new Expr.Call(
                  Builtin.IS_NULL, List.of(new Expr.Variable(mark(i))), false, query.location())));
    }
    // A selector has to see the other matches too, since it may prefer them.
    boolean selects = !query.selector().equals(PathQuery.Selector.ALL);
    listsPaths = !selects && query.needsPaths();
    PathQuery.Selector selector =
        query.mayBeInfinite()
            ? new PathQuery.Selector(PathQuery.Selector.Kind.SHORTEST_PATHS, MOST_PATHS + 1)
            : query.selector();
    PathQuery failing =
        new PathQuery(
            selects
                ? regex
                : new Regex.Sequence(List.of(regex, new Regex.Test(new Expr.Or(marked)))),
            query.start(),
            query.end(),
            query.restrictor(),
            selector,
            outputs,
            new PathQuery.Counting(
                selects && query.counting().rowPerPath(),
                query.counting().annotations(),
                query.counting().remarking()),
            query.maxEdges(),
            PathUse.WHOLE,
            query.location());
    matcher = PathMatchers.of(failing, search.backward(), scope.noting(errors));
  }

  /** Gives each such match to the sink, with its error set. Returns false if that stopped it. */
  boolean forEach(int from, int to, DeferredError deferred, PathMatcher.Sink sink) {
    int[] paths = {0};
    return matcher.forEach(
        from,
        to,
        (end, outputs) -> {
          for (int i = 0; i < conditions.size(); i++) {
            if (outputs[firstMark + i] != Value.NULL) {
              DiagnosticException error = errors.of(conditions.get(i));
              if (listsPaths && ++paths[0] > MOST_PATHS) {
                throw givingUp(error.diagnostic());
              }
              deferred.set(error);
              return sink.accept(end, outputs);
            }
          }
          return true;
        });
  }

  /** As {@link PathMatcher#forget}. */
  void forget() {
    matcher.forget();
  }

  private static DiagnosticException givingUp(Diagnostic error) {
    String message =
        "this fails on over "
            + MOST_PATHS
            + " paths, too many to tell whether one is an answer: "
            + error.message();
    return new DiagnosticException(
        Diagnostic.of(Code.LIMIT_EXCEEDED, error.location(), message)
            .withHelp("mend it, or rule the failing values out in the same condition"));
  }

  private List<Regex> markingFailure(Regex item) {
    if (!(item instanceof Regex.Test test && test.condition().mayFail())) {
      return List.of(item);
    }
    Regex fails = new Regex.Test(new Expr.Fails(test.condition()), test.lists());
    Regex mark = new Regex.Mark(mark(conditions.size()));
    conditions.add(test.condition());
    return List.of(new Regex.Choice(List.of(test, new Regex.Sequence(List.of(fails, mark)))));
  }

  private static String mark(int condition) {
    return "·failed" + condition;
  }
}
