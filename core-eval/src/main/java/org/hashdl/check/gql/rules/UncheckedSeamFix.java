package org.hashdl.check.gql.rules;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Diagnostic.Edit;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;

/**
 * Rewrites a pattern with {@code COLLAPSE}, so that the iterations at its seams overlap in an edge.
 * The mode holds for the whole {@code MATCH}, so elsewhere the nodes that standard GQL inserts are
 * written out. Where the result might not be what was meant, there is no fix.
 */
final class UncheckedSeamFix {
  private final QueryModel model;
  private final List<Seam> seams;
  private final boolean withSingleEdges;

  /**
   * In the order of the text. Insertions at one offset are merged, so that their order is fixed.
   */
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();

  private boolean possible = true;
  private boolean addedSingleEdges;

  private UncheckedSeamFix(QueryModel model, List<Seam> seams, boolean withSingleEdges) {
    this.model = model;
    this.seams = seams;
    this.withSingleEdges = withSingleEdges;
  }

  static List<Diagnostic.Fix> fixes(GraphPattern pattern, List<Seam> seams, QueryModel model) {
    UncheckedSeamFix whole = new UncheckedSeamFix(model, seams, true).rewrite(pattern);
    if (!whole.possible) {
      return List.of();
    }
    Diagnostic.Fix first = whole.fix("Rewrite with `COLLAPSE`");
    return whole.addedSingleEdges
        ? List.of(
            first,
            new UncheckedSeamFix(model, seams, false)
                .rewrite(pattern)
                .fix("Rewrite with `COLLAPSE`, leaving out paths of one edge"))
        : List.of(first);
  }

  private Diagnostic.Fix fix(String title) {
    return new Diagnostic.Fix(title, List.copyOf(edits.values()));
  }

  private UncheckedSeamFix rewrite(GraphPattern pattern) {
    insert(pattern.span().start(), "COLLAPSE ");
    for (PathPattern path : pattern.paths()) {
      // A node before it would turn an edge that is a boundary into a list.
      possible &=
          !path.accumulate()
              || PatternVariables.boundaries(path.body()).stream()
                  .noneMatch(
                      end -> end instanceof PathExpr.Edge && end.filler().variable() != null);
      branches(path.body());
    }
    return this;
  }

  /** Makes each branch start and end with a node, and puts a node between any two edges. */
  private void branches(PathExpr pattern) {
    for (PathExpr branch : pattern instanceof PathExpr.Union ? pattern.parts() : List.of(pattern)) {
      List<PathExpr> parts = branch instanceof PathExpr.Sequence ? branch.parts() : List.of(branch);
      for (int i = 0; i < parts.size(); i++) {
        PathExpr part = parts.get(i);
        if (part instanceof PathExpr.Node) {
          continue;
        }
        if (i == 0 || !(parts.get(i - 1) instanceof PathExpr.Node)) {
          insert(part.span().start(), "()");
        }
        inside(part);
        if (i == parts.size() - 1) {
          insert(part.span().end(), "()");
        }
      }
    }
  }

  private void inside(PathExpr part) {
    Optional<Seam> seam =
        seams.stream().filter(each -> each.repeat().span().equals(part.span())).findFirst();
    if (seam.isPresent()) {
      overlap(seam.get());
    } else if (part instanceof PathExpr.Group group) {
      // A simplified pattern has no place for nodes.
      possible &= model.source.text().charAt(group.span().start()) == '(';
      branches(group.body());
    } else if (part instanceof PathExpr.Repeat repeat
        && repeat.body() instanceof PathExpr.Edge edge) {
      insert(edge.span().start(), "(()");
      insert(edge.span().end(), "())");
    } else {
      part.parts().forEach(this::inside);
    }
  }

  private void overlap(Seam seam) {
    Optional<SeamRewrite> shape = SeamRewrite.of(seam, model);
    possible &= shape.isPresent();
    shape.ifPresent(
        known -> {
          boolean single = withSingleEdges && known.admitsSingleEdge();
          addedSingleEdges |= single;
          add(seam.repeat().span(), known.overlapping(single));
        });
  }

  private void insert(int offset, String text) {
    add(new Span(offset, offset), text);
  }

  private void add(Span span, String text) {
    Edit last = edits.isEmpty() ? null : edits.get(edits.lastKey());
    Edit edit =
        last != null && last.span().end() == span.start()
            ? new Edit(last.span().through(span), last.replacement() + text)
            : new Edit(span, text);
    edits.put(edit.span().start(), edit);
  }
}
