package org.hashdl.check.datalog;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.SchemaChecks;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Labels;
import org.hashdl.syntax.datalog.Lexemes;
import org.hashdl.syntax.datalog.Name;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/** {@code unknown-label} and {@code unknown-property}. */
final class SchemaNameCheck {
  private static final SchemaChecks AS_NAME = new SchemaChecks(Lexemes::quote);
  private static final SchemaChecks AS_STRING =
      new SchemaChecks(name -> ValueText.quoted(Value.of(name)));

  private SchemaNameCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (PathPattern pattern : clause.patterns()) {
      pattern
          .boundaries()
          .forEach(boundary -> labels(clause, boundary.kind(), boundary.labels(), report));
    }
    for (Clause.Regex regex : clause.regexes()) {
      for (PathExpr part : regex.parts()) {
        if (part instanceof PathExpr.Step step) {
          labels(clause, step.kind(), step.labels(), report);
        }
      }
    }
    clause.atoms().forEach(atom -> atom(clause, atom).ifPresent(report));
    for (Clause.Scoped<Term> term : clause.terms()) {
      if (term.item() instanceof Term.Property property) {
        property(clause, property, term.variables()).ifPresent(report);
      }
    }
  }

  private static void labels(
      Clause clause, @Nullable ElementKind kind, Labels labels, Consumer<Diagnostic> report) {
    Schema schema = clause.variables().graphs().schema(clause.site().stage());
    labels
        .names()
        .forEach(
            name ->
                AS_NAME.label(schema, kind, name.text(), clause.at(name.span())).ifPresent(report));
  }

  private static Optional<Diagnostic> atom(Clause clause, Atom atom) {
    String name = GraphPredicates.constantName(atom);
    if (name == null) {
      return Optional.empty();
    }
    Graphs graphs = clause.variables().graphs();
    int graph = clause.site().graph();
    Elements subject = clause.variables().kindOf(atom.arguments().get(0)).elements();
    Location at = clause.at(atom.arguments().get(1).span());
    return atom.graphRelation() == GraphRelation.LAB
        ? AS_STRING.label(graphs.schema(graph), subject.roles().get(graph), name, at)
        : AS_STRING.key(graphs.schema(graph), graphs.shapesIn(subject, graph), name, at);
  }

  private static Optional<Diagnostic> property(
      Clause clause, Term.Property property, Variables variables) {
    List<Schema.Shape> shapes = variables.shapesOf(property.owner());
    Kind owner = variables.kindOf(property.owner());
    Name key = property.key();
    if (shapes.isEmpty()
        && owner.is(Sort.ELEMENT)
        && !owner.elements().hashPredicates().isEmpty()) {
      return Optional.of(
          clause
              .report(
                  Code.UNKNOWN_PROPERTY,
                  key.span(),
                  clause.code(property.owner().span())
                      + " has no properties: it is a new id, and no finished graph holds it")
              .withHelp("read the property from an element in the same row"));
    }
    Schema schema = variables.graphs().schema(variables.stage());
    return AS_NAME.key(schema, shapes, key.text(), clause.at(key.span()));
  }
}
