package org.hashdl.check.datalog.rules;

import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.RegexEnds;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;

/**
 * {@code boundary-type}: a regex cannot begin or end with the kind, node or edge, of its boundary.
 */
record BoundaryTypeCheck(ClauseModel clause) {
  void run() {
    for (PathPattern pattern : clause.patterns()) {
      ElementKind start = pattern.start().kind();
      ElementKind end = pattern.end().kind();
      RegexEnds ends = RegexEnds.of(pattern.regex());
      if (start != null && end != null && !ends.fits(start, end)) {
        clause.report(error(pattern, ends, start, end));
      }
    }
  }

  private Diagnostic error(
      PathPattern pattern, RegexEnds ends, ElementKind start, ElementKind end) {
    Span regex = pattern.regex().span();
    if (ends.pairs().isEmpty()) {
      return clause
          .diagnostic(
              Code.BOUNDARY_TYPE,
              pattern.end().span(),
              "the regex matches only the empty path, which cannot run from %s to %s"
                  .formatted(Wording.a(start.noun()), Wording.a(end.noun())))
          .withHelp(
              "the boundaries are no part of the path: write "
                  + Wording.code(blank(start) + blank(end))
                  + " between them")
          .withFix(
              "Insert " + Wording.code(blank(start) + blank(end)),
              new Span(regex.end(), regex.end()),
              " " + blank(start) + blank(end));
    }
    boolean badStart = ends.pairs().stream().noneMatch(pair -> pair.first() == start);
    boolean badEnd = !badStart || ends.pairs().stream().noneMatch(pair -> pair.last() == end);
    ElementKind kind = badStart ? start : end;
    Span boundary = (badStart ? pattern.start() : pattern.end()).span();
    PathExpr.Element step =
        (badStart ? ends.first() : ends.last())
            .stream().filter(s -> s.kind() != kind).findFirst().orElseThrow();
    String message =
        "%s is %s, but the path %s with %s"
            .formatted(
                clause.code(boundary),
                Wording.a(kind.noun()),
                badStart ? "starts" : "ends",
                Wording.a(step.kind().noun()));
    // The span of a regex that is one group leaves out the parentheses, so go by the boundaries.
    int from = pattern.start().span().end();
    int to = pattern.end().span().start();
    Span inner = new Span(from, to);
    boolean choice = pattern.regex() instanceof PathExpr.Union;
    String mended =
        (badStart ? blank(start) : "")
            + (choice ? "(" : "")
            + clause.text(inner).strip()
            + (choice ? ")" : "")
            + (badEnd ? blank(end) : "");
    Diagnostic error =
        clause
            .diagnostic(Code.BOUNDARY_TYPE, boundary, message)
            .withRelated(step.span(), "the path's " + (badStart ? "first" : "last") + " element")
            .withHelp(
                "a boundary names an end of the path and adds nothing to it: write "
                    + Wording.code(mended)
                    + " between the boundaries");
    // A line comment would swallow what is put behind it.
    return mended.contains("//")
        ? error
        : error.withFix("Insert " + Wording.code(blank(kind)), inner, " " + mended + " ");
  }

  private static String blank(ElementKind kind) {
    return kind == ElementKind.NODE ? "(_)" : "[_]";
  }
}
