package org.hashdl.check.datalog.rules;

import org.hashdl.check.SchemaChecks;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.lex.Quoting;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** {@code unknown-label}: the graph lacks a label of a pattern or of a {@code lab} atom. */
record UnknownLabelCheck(ClauseModel clause) {
  static final SchemaChecks AS_NAME = new SchemaChecks(Quoting::quoteName);
  static final SchemaChecks AS_STRING = new SchemaChecks(name -> ValueText.quoted(Value.of(name)));

  void run() {
    for (ClauseModel.PatternElement element : clause.elements()) {
      for (Name name : element.labels().names()) {
        AS_NAME
            .label(clause.schema(), element.kind(), name.text(), clause.at(name.span()))
            .ifPresent(clause::report);
      }
    }
    int graph = clause.site().graph();
    for (Atom atom : clause.atoms()) {
      String label = GraphPredicates.constantName(atom);
      if (label != null && atom.graphRelation() == GraphRelation.LAB) {
        ElementKind kind = clause.typeOf(atom.arguments().get(0)).elements().roles().get(graph);
        Location at = clause.at(atom.arguments().get(1).span());
        AS_STRING.label(clause.graphs().schema(graph), kind, label, at).ifPresent(clause::report);
      }
    }
  }
}
