package org.hashdl.check.gql;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Diagnostic.Edit;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.GraphPattern;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.syntax.gql.PatternVariables;

/**
 * Rewrites a pattern with {@code COLLAPSE}, so that the iterations at its seams overlap in an edge.
 * The mode holds for the whole {@code MATCH}, so elsewhere the nodes that standard GQL inserts are
 * written out. Where the result might not be what was meant, there is no fix.
 */
final class CollapseRewrite {
  private final Facts model;
  private final List<Seam> seams;
  private final boolean withSingleEdges;

  /**
   * In the order of the text. Insertions at one offset are merged, so that their order is fixed.
   */
  private final SortedMap<Integer, Edit> edits = new TreeMap<>();

  private boolean possible = true;
  private boolean addedSingleEdges;

  private CollapseRewrite(Facts model, List<Seam> seams, boolean withSingleEdges) {
    this.model = model;
    this.seams = seams;
    this.withSingleEdges = withSingleEdges;
  }

  static List<Diagnostic.Fix> fixes(GraphPattern pattern, List<Seam> seams, Facts model) {
    CollapseRewrite whole = new CollapseRewrite(model, seams, true).rewrite(pattern);
    if (!whole.possible) {
      return List.of();
    }
    Diagnostic.Fix first = whole.fix("Rewrite with `COLLAPSE`");
    return whole.addedSingleEdges
        ? List.of(
            first,
            new CollapseRewrite(model, seams, false)
                .rewrite(pattern)
                .fix("Rewrite with `COLLAPSE`, leaving out paths of one edge"))
        : List.of(first);
  }

  private Diagnostic.Fix fix(String title) {
    return new Diagnostic.Fix(title, List.copyOf(edits.values()));
  }

  private CollapseRewrite rewrite(GraphPattern pattern) {
    insert(pattern.span().start(), "COLLAPSE ");
    for (PathPattern path : pattern.paths()) {
      // A node before it would turn an edge that is a boundary into a list.
      possible &=
          !path.accumulate()
              || PatternVariables.boundaries(path.body()).stream()
                  .noneMatch(end -> end instanceof Pattern.Edge && end.filler().variable() != null);
      branches(path.body());
    }
    return this;
  }

  /** Makes each branch start and end with a node, and puts a node between any two edges. */
  private void branches(Pattern pattern) {
    for (Pattern branch : pattern instanceof Pattern.Union ? pattern.parts() : List.of(pattern)) {
      List<Pattern> parts = branch instanceof Pattern.Sequence ? branch.parts() : List.of(branch);
      for (int i = 0; i < parts.size(); i++) {
        Pattern part = parts.get(i);
        if (part instanceof Pattern.Node) {
          continue;
        }
        if (i == 0 || !(parts.get(i - 1) instanceof Pattern.Node)) {
          insert(part.span().start(), "()");
        }
        inside(part);
        if (i == parts.size() - 1) {
          insert(part.span().end(), "()");
        }
      }
    }
  }

  private void inside(Pattern part) {
    Optional<Seam> seam =
        seams.stream().filter(each -> each.repeat().span().equals(part.span())).findFirst();
    if (seam.isPresent()) {
      overlap(seam.get());
    } else if (part instanceof Pattern.Group group) {
      // A simplified pattern has no place for nodes.
      possible &= model.source.text().charAt(group.span().start()) == '(';
      branches(group.body());
    } else if (part instanceof Pattern.Repeat repeat
        && repeat.body() instanceof Pattern.Edge edge) {
      insert(edge.span().start(), "(()");
      insert(edge.span().end(), "())");
    } else {
      part.parts().forEach(this::inside);
    }
  }

  private void overlap(Seam seam) {
    Optional<SeamShape> shape = SeamShape.of(seam, model);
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
