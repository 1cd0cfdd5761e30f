package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;

/** {@code unknown-property}: no element that can stand here has a key that is read. */
record UnknownPropertyCheck(ClauseModel clause) {
  void run() {
    int graph = clause.site().graph();
    for (Atom atom : clause.atoms()) {
      String key = GraphPredicates.constantName(atom);
      if (key != null && atom.graphRelation() == GraphRelation.PROP) {
        ElementInfo owner = clause.typeOf(atom.arguments().get(0)).elements();
        List<Schema.Shape> shapes = clause.graphs().shapesIn(owner, graph);
        Location at = clause.at(atom.arguments().get(1).span());
        UnknownLabelCheck.AS_STRING
            .key(clause.graphs().schema(graph), shapes, key, at)
            .ifPresent(clause::report);
      }
    }
    for (ClauseModel.Scoped<Expression> term : clause.terms()) {
      if (term.item() instanceof Expression.Property property) {
        property(property, term.variables()).ifPresent(clause::report);
      }
    }
  }

  private Optional<Diagnostic> property(Expression.Property property, NameScope variables) {
    List<Schema.Shape> shapes = variables.shapesOf(property.owner());
    Type owner = variables.typeOf(property.owner());
    Name key = property.key();
    if (shapes.isEmpty() && owner.isElement() && !owner.elements().hashPredicates().isEmpty()) {
      return Optional.of(
          clause.diagnostic(
              Code.UNKNOWN_PROPERTY,
              key.span(),
              clause.code(property.owner().span())
                  + " has no properties: it is a new id, and no finished graph holds it",
              "read the property from an element in the same row"));
    }
    return UnknownLabelCheck.AS_NAME.key(
        clause.schema(), shapes, key.text(), clause.at(key.span()));
  }
}
