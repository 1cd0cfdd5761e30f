package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Labels;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.jspecify.annotations.Nullable;

/** {@code impossible-pattern}: edges that the schema lacks, and variables with unlike labels. */
final class ImpossiblePatternCheck {
  private ImpossiblePatternCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    List<Diagnostic> conjunctions = conjunctions(clause);
    List<Diagnostic> found = conjunctions.isEmpty() ? clause.impossible() : conjunctions;
    found.forEach(report);
    if (found.isEmpty() && !clause.site().inUpdate()) {
      for (List<Occurrence> occurrences : clause.occurrences()) {
        if (occurrences.size() > 1 && hasNoShape(clause, occurrences.get(0))) {
          clash(clause, occurrences).ifPresent(report);
        }
      }
    }
  }

  /** Labels that the graph has, but never together. */
  private static List<Diagnostic> conjunctions(Clause clause) {
    List<Diagnostic> found = new ArrayList<>();
    for (Clause.Regex regex :
        clause.site().inUpdate() ? List.<Clause.Regex>of() : clause.regexes()) {
      for (PathPattern.Boundary end : regex.pattern().boundaries()) {
        conjunction(clause, end.kind(), end.labels(), end.span()).ifPresent(found::add);
      }
      for (PathExpr part : regex.parts()) {
        if (part instanceof PathExpr.Step step) {
          conjunction(clause, step.kind(), step.labels(), step.span()).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static Optional<Diagnostic> conjunction(
      Clause clause, @Nullable ElementKind kind, Labels labels, Span span) {
    if (labels.names().size() < 2
        || !(labels.filter() instanceof LabelFilter.All all)
        || !all.operands().stream().allMatch(LabelFilter.Named.class::isInstance)
        || !clause
            .variables()
            .graphs()
            .schema(clause.site().stage())
            .matching(kind, all)
            .isEmpty()) {
      return Optional.empty();
    }
    String names = Wording.codes(labels.names().stream().map(name -> name.text()).toList());
    return Optional.of(
        clause
            .report(
                Code.IMPOSSIBLE_PATTERN,
                span,
                "nothing in this graph has the labels " + names + " together")
            .withHelp("`&` asks for all of the labels, and `|` for any"));
  }

  private static boolean hasNoShape(Clause clause, Occurrence occurrence) {
    Kind kind = clause.variables().kindOf(occurrence.variable());
    return kind.is(Sort.ELEMENT) && kind.elements().origins().isEmpty();
  }

  private static Optional<Diagnostic> clash(Clause clause, List<Occurrence> occurrences) {
    Graphs graphs = clause.variables().graphs();
    int stage = clause.site().stage();
    Occurrence narrowest = null;
    BitSet known = null;
    for (Occurrence later : occurrences) {
      BitSet own = graphs.indexesIn(later.kind().elements(), stage);
      if (later.literal().negated() || own.isEmpty()) {
        continue;
      }
      if (known != null && narrowest != null && !known.intersects(own)) {
        List<Schema.Shape> all = graphs.schema(stage).shapes();
        String message =
            ImpossiblePatterns.nothingIsBoth(
                known.stream().mapToObj(all::get).toList(),
                own.stream().mapToObj(all::get).toList());
        String name = Wording.code(later.variable().name());
        return Optional.of(
            clause
                .report(Code.IMPOSSIBLE_PATTERN, later.variable().span(), message)
                .withRelated(clause.at(narrowest.variable().span()), "the other use of " + name)
                .withHelp(name + " is one element throughout the body: use two variables for two"));
      }
      BitSet common = known == null ? own : SchemaGraph.both(known, own);
      narrowest = common.equals(known) ? narrowest : later;
      known = common;
    }
    return Optional.empty();
  }
}
