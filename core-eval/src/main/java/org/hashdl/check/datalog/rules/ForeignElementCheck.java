package org.hashdl.check.datalog.rules;

import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code foreign-element}: an update gives a fact about an element that its graph lacks. */
record ForeignElementCheck(ClauseModel clause) {
  void run() {
    Rule rule = clause.site().rule();
    GraphRelation relation = rule == null ? null : GraphPredicates.of(rule.head());
    if (!clause.site().inUpdate()
        || relation == null
        || relation == GraphRelation.NODE
        || relation == GraphRelation.EDGE) {
      return;
    }
    StageSchemas graphs = clause.graphs();
    int graph = clause.site().graph();
    for (int i = 0; i < GraphPredicates.elementColumns(relation); i++) {
      Type subject = clause.column(i);
      ElementKind role = GraphPredicates.role(relation, i);
      ElementInfo made = graphs.elements(graph, role, LabelFilter.ANY);
      if (subject.isElement()
          && !subject.elements().origins().isEmpty()
          && !subject.elements().overlaps(made)) {
        Span span = clause.headArguments().get(i).span();
        boolean old = subject.elements().hashPredicates().isEmpty();
        String message =
            "%s is %s%s, which no %s rule of this `update` produces"
                .formatted(
                    clause.code(span),
                    subject.describe(),
                    old ? " of an earlier graph" : "",
                    role == null ? "`node` or `edge`" : Wording.code(role.noun()));
        Set<String> makers = made.hashPredicates();
        clause.report(
            Code.FOREIGN_ELEMENT,
            span,
            message,
            makers.isEmpty()
                ? "an `update` builds its graph from nothing: add a rule that puts this element in it"
                : "the new "
                    + (role == null ? "element" : role.noun())
                    + "s are the ids of "
                    + Wording.codes(makers)
                    + ": use the last column of the hash predicate");
        return;
      }
    }
  }
}
