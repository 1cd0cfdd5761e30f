package org.hashdl.check.datalog;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Term;
import org.jspecify.annotations.Nullable;

/** {@code list-join}, and {@code boundary-as-list}, which is a join within one pattern. */
final class ListJoinCheck {
  private ListJoinCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (List<Occurrence> occurrences : clause.occurrences()) {
      boundaryAsList(clause, occurrences).or(() -> joined(clause, occurrences)).ifPresent(report);
    }
    for (Clause.Scoped<Compare> scoped : clause.comparisons()) {
      Compare compare = scoped.item();
      Kind left = scoped.variables().kindOf(compare.left());
      Kind right = scoped.variables().kindOf(compare.right());
      if (left.is(Sort.LIST)
          && right.is(Sort.LIST)
          && compare.operator() != Compare.Operator.IN
          && !clause.binds(compare)) {
        Diagnostic error =
            clause
                .report(
                    Code.LIST_JOIN,
                    compare.span(),
                    "both sides are lists, and comparing two lists is a join")
                .withHelp(
                    "compare what you need of them, such as `length(z)`, `first(z)` or `last(z)`");
        report.accept(withMark(withMark(error, left), right));
      }
    }
  }

  private static Optional<Diagnostic> boundaryAsList(Clause clause, List<Occurrence> occurrences) {
    for (Occurrence mark : occurrences) {
      if (mark.column() != Occurrence.MARK) {
        continue;
      }
      for (Occurrence boundary : occurrences) {
        if (boundary.column() == Occurrence.BOUNDARY
            && boundary.literal().span().equals(mark.literal().span())) {
          String name = Wording.code(mark.variable().name());
          Diagnostic error =
              clause
                  .report(
                      Code.BOUNDARY_AS_LIST,
                      mark.variable().span(),
                      name
                          + " is a boundary of this pattern, so it cannot also mark elements in the regex")
                  .withLabel("this would make it a list")
                  .withRelated(clause.at(boundary.variable().span()), "here it is one element")
                  .withHelp(
                      "the boundary already is the regex's first or last element: write `_` here, or another name");
          return Optional.of(withBlanks(error, mark));
        }
      }
    }
    return Optional.empty();
  }

  /** Offers `_` for the marks, unless a condition reads them. */
  private static Diagnostic withBlanks(Diagnostic error, Occurrence mark) {
    PathExpr regex = ((PathPattern) mark.literal().formula()).regex();
    String name = mark.variable().name();
    boolean read =
        regex.conditions().stream()
            .anyMatch(condition -> Term.names(condition.variables()).contains(name));
    return read
        ? error
        : error.withFix(
            "Change to `_`",
            regex.variables().stream()
                .filter(variable -> variable.name().equals(name))
                .map(variable -> new Diagnostic.Edit(variable.span(), "_"))
                .toList());
  }

  private static Optional<Diagnostic> joined(Clause clause, List<Occurrence> occurrences) {
    Occurrence first = occurrences.get(0);
    Variables.Binding binding = clause.variables().bindings().get(first.variable().name());
    Occurrence list = firstList(occurrences);
    if (list != null && occurrences.size() > 1) {
      Occurrence second = occurrences.get(1);
      Diagnostic error = error(clause, second, list.kind());
      error = error.withRelated(clause.at(first.variable().span()), first.explain());
      boolean shown =
          list.column() == Occurrence.MARK && (list.equals(first) || list.equals(second));
      return Optional.of(shown ? error : withMark(error, list.kind()));
    }
    // Only negated literals are left, which test a variable that an equation has bound.
    if (binding != null
        && binding.literal().formula() instanceof Compare
        && (list != null || binding.kind().is(Sort.LIST))) {
      Kind kind = list == null ? binding.kind() : list.kind();
      return Optional.of(
          error(clause, first, kind)
              .withRelated(clause.at(binding.variable().span()), "it is bound here"));
    }
    return Optional.empty();
  }

  private static @Nullable Occurrence firstList(List<Occurrence> occurrences) {
    for (Occurrence occurrence : occurrences) {
      if (occurrence.kind().is(Sort.LIST)) {
        return occurrence;
      }
    }
    return null;
  }

  private static Diagnostic error(Clause clause, Occurrence second, Kind list) {
    String name = second.variable().name();
    Span span = second.variable().span();
    Diagnostic error =
        clause
            .report(
                Code.LIST_JOIN,
                span,
                Wording.code(name) + " is " + list.describe() + ", and rules cannot join on lists")
            .withLabel("joined here");
    if (second.kind().is(Sort.LIST)) {
      return error.withHelp(
          "give the two lists different names, and join on a boundary or on "
              + Wording.code("last(" + name + ")"));
    }
    String last = "last(" + name + ")";
    error =
        error.withHelp(
            "join on a boundary, or take one element with "
                + Wording.code(last)
                + " or each with "
                + Wording.code("item in " + name));
    return second.column() < 0
        ? error
        : error.withFix("Take " + Wording.code(last), Checks.replace(span, last));
  }

  private static Diagnostic withMark(Diagnostic error, Kind list) {
    Location mark = list.mark();
    return mark == null
        ? error
        : error.withRelated(
            mark, "it becomes a list here: a variable inside a regex holds all that it marks");
  }
}
