package org.hashdl.check.datalog.rules;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.SchemaConflicts;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.SchemaGraph;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;

/** {@code impossible-pattern}: edges that the schema lacks, and variables with unlike labels. */
record ImpossiblePatternCheck(ClauseModel clause) {
  void run() {
    List<Diagnostic> conjunctions =
        clause.elements().stream()
            .filter(this::hasLabelsNeverTogether)
            .map(this::conjunction)
            .toList();
    List<Diagnostic> found = conjunctions.isEmpty() ? clause.impossible() : conjunctions;
    found.forEach(clause::report);
    if (found.isEmpty() && !clause.site().inUpdate()) {
      for (List<VariableUse> occurrences : clause.occurrences()) {
        if (occurrences.size() > 1 && hasNoShape(occurrences.get(0))) {
          clash(occurrences).ifPresent(clause::report);
        }
      }
    }
  }

  private boolean hasLabelsNeverTogether(ClauseModel.PatternElement element) {
    return element.labels().names().size() >= 2
        && element.labels().filter() instanceof LabelFilter.All all
        && all.operands().stream().allMatch(LabelFilter.Named.class::isInstance)
        && clause.schema().matching(element.kind(), all).isEmpty();
  }

  private Diagnostic conjunction(ClauseModel.PatternElement element) {
    String names =
        Wording.codes(element.labels().names().stream().map(name -> name.text()).toList());
    return clause.diagnostic(
        Code.IMPOSSIBLE_PATTERN,
        element.span(),
        "nothing in this graph has the labels " + names + " together",
        "`&` asks for all of the labels, and `|` for any");
  }

  private boolean hasNoShape(VariableUse occurrence) {
    Type type = clause.typeOf(occurrence.variable());
    return type.isElement() && type.elements().origins().isEmpty();
  }

  private Optional<Diagnostic> clash(List<VariableUse> occurrences) {
    StageSchemas graphs = clause.graphs();
    int stage = clause.site().stage();
    VariableUse narrowest = null;
    BitSet known = null;
    for (VariableUse later : occurrences) {
      BitSet own = graphs.indexesIn(later.type().elements(), stage);
      if (later.literal().negated() || own.isEmpty()) {
        continue;
      }
      if (known != null && narrowest != null && !known.intersects(own)) {
        List<Schema.Shape> all = graphs.schema(stage).shapes();
        String message =
            SchemaConflicts.nothingIsBoth(
                known.stream().mapToObj(all::get).toList(),
                own.stream().mapToObj(all::get).toList());
        String name = Wording.code(later.variable().name());
        Diagnostic warning =
            clause.diagnostic(
                Code.IMPOSSIBLE_PATTERN,
                later.variable().span(),
                message,
                name + " is one element throughout the body: use two variables for two");
        return Optional.of(
            warning.withRelated(narrowest.variable().span(), "the other use of " + name));
      }
      BitSet common = known == null ? own : SchemaGraph.both(known, own);
      narrowest = common.equals(known) ? narrowest : later;
      known = common;
    }
    return Optional.empty();
  }
}
