package org.hashdl.check.gql.rules;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/**
 * {@code collapsed-edges}: under {@code COLLAPSE}, edge patterns that cannot be one edge stand side
 * by side.
 */
record CollapsedEdgesCheck(QueryModel model) {
  /** The elements with which a pattern can start and end, and whether it can be empty. */
  private record Ends(List<PathExpr.Element> first, List<PathExpr.Element> last, boolean optional) {
    static final Ends EMPTY = new Ends(List.of(), List.of(), true);

    Ends then(Ends next) {
      return new Ends(
          optional ? both(first, next.first) : first,
          next.optional ? both(last, next.last) : next.last,
          optional && next.optional);
    }

    Ends or(Ends other) {
      return new Ends(both(first, other.first), both(last, other.last), optional || other.optional);
    }

    private static List<PathExpr.Element> both(List<PathExpr.Element> a, List<PathExpr.Element> b) {
      return Stream.concat(a.stream(), b.stream()).toList();
    }
  }

  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      if (site.pattern().collapse()) {
        site.pattern().paths().forEach(path -> visit(path.body()));
      }
    }
  }

  private Ends visit(PathExpr pattern) {
    if (pattern instanceof PathExpr.Element atom) {
      return new Ends(List.of(atom), List.of(atom), false);
    }
    if (pattern instanceof PathExpr.Union) {
      return pattern.parts().stream().map(this::visit).reduce(Ends::or).orElseThrow();
    }
    Ends ends = Ends.EMPTY;
    for (PathExpr part : pattern.parts()) {
      Ends next = visit(part);
      meet(ends.last(), next.first(), part);
      ends = ends.then(next);
    }
    if (pattern instanceof PathExpr.Repeat repeat && Patterns.repeats(repeat)) {
      meet(ends.last(), ends.first(), null);
    }
    boolean optional =
        pattern instanceof PathExpr.Questioned
            || (pattern instanceof PathExpr.Repeat repeat && repeat.min() == 0);
    return optional ? ends.or(Ends.EMPTY) : ends;
  }

  /**
   * Warns if nothing on the left can go on with anything on the right; {@code next} is null between
   * iterations.
   */
  private void meet(
      List<PathExpr.Element> left, List<PathExpr.Element> right, @Nullable PathExpr next) {
    if (left.isEmpty()
        || right.isEmpty()
        || !left.stream().allMatch(a -> right.stream().allMatch(b -> clash(a, b) != null))) {
      return;
    }
    Span second = right.get(0).span();
    String place = next == null ? "from one iteration to the next, " : "";
    String message =
        "under `COLLAPSE`, %s%s and %s are one edge, but they have %s"
            .formatted(
                place,
                model.code(left.get(0).span()),
                model.code(second),
                clash(left.get(0), right.get(0)));
    Diagnostic warning =
        model
            .diagnostic(Code.COLLAPSED_EDGES, second, message)
            .withRelated(left.get(0).span(), "the same edge as this")
            .withHelp("no node is inserted in this mode; write `()` between two edges");
    int gap = next == null ? second.start() : next.span().start();
    // Only a longer pattern has a place for a node; a simplified one has none.
    boolean fixable = right.size() == 1 && model.text(second).matches("(?s)<?[-~](\\[.*|>?)");
    model.report(fixable ? warning.withFix("Insert `()`", new Span(gap, gap), "()") : warning);
  }

  private static @Nullable String clash(PathExpr.Element a, PathExpr.Element b) {
    return a instanceof PathExpr.Edge first && b instanceof PathExpr.Edge second
        ? Patterns.clash(first, second)
        : null;
  }
}
