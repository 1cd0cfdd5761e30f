package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hashdl.check.datalog.Clause;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.Definition;
import org.hashdl.check.datalog.Elements;
import org.hashdl.check.datalog.GraphPredicates;
import org.hashdl.check.datalog.Graphs;
import org.hashdl.check.datalog.Variables;
import org.hashdl.features.Hover;
import org.hashdl.features.Markup;
import org.hashdl.features.SchemaHovers;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Labels;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;
import org.jspecify.annotations.Nullable;

/** Finds what is under the pointer, and describes it. */
record Hovers(DatalogAnalysis analysis, int offset, List<Hover> touched) {
  /** The offset can touch two words, and then the one that starts there is described. */
  static Optional<Hover> at(DatalogAnalysis analysis, int offset) {
    return new Hovers(analysis, offset, new ArrayList<>()).find();
  }

  private Optional<Hover> find() {
    for (Item item : analysis.program().items()) {
      if (item instanceof Item.Update update) {
        offer(update.keyword(), () -> Glossary.keyword("update"));
        update.rules().forEach(this::statement);
      } else if (item instanceof Item.Input input && input.path() != null) {
        offer(input.path().span(), () -> Descriptions.graph(analysis.graphs().schema(0)));
      } else {
        statement(item);
      }
    }
    return touched.stream()
        .filter(hover -> !hover.content().blocks().isEmpty())
        .min(Comparator.comparing(hover -> hover.span().end() == offset));
  }

  private void statement(Item item) {
    if (item.span().touches(offset)) {
      new Surroundings(analysis, item.span().start(), offset).clause().ifPresent(this::clause);
    }
  }

  private void clause(Clause clause) {
    Rule rule = clause.site().rule();
    if (rule != null) {
      atom(clause, rule.head());
    }
    clause.atoms().forEach(atom -> atom(clause, atom));
    clause.regexes().forEach(regex -> regex(clause, regex));
    for (Clause.Scoped<Term> scoped : clause.terms()) {
      Variables variables = scoped.variables();
      if (scoped.item() instanceof Term.Variable variable) {
        offer(
            variable.span(),
            () ->
                variables.equals(clause.variables())
                    ? variable(clause, variable)
                    : Descriptions.markInCondition(variable, variables));
      } else if (scoped.item() instanceof Term.Property property) {
        offer(
            property.key().span(),
            () -> SchemaHovers.key(variables.shapesOf(property.owner()), property.key().text()));
      } else if (scoped.item() instanceof Term.Call call && call.function() != null) {
        Function function = call.function();
        offer(call.name().span(), () -> Glossary.function(function));
      } else if (scoped.item() instanceof Term.Parameter parameter) {
        offer(parameter.span(), () -> Glossary.parameter(parameter.name()));
      }
    }
  }

  private void atom(Clause clause, Atom atom) {
    GraphRelation relation = atom.graphRelation();
    Definition definition = analysis.definition(atom.name().text());
    if (relation != null) {
      offer(atom.titleSpan(), () -> Glossary.graphPredicate(relation, clause.site().inUpdate()));
    } else if (definition != null) {
      offer(atom.titleSpan(), () -> Descriptions.predicate(analysis, definition, atom.hashed()));
    }
    String name = GraphPredicates.constantName(atom);
    if (name != null) {
      Graphs graphs = analysis.graphs();
      int graph = clause.site().graph();
      Elements subject = clause.variables().kindOf(atom.arguments().get(0)).elements();
      offer(
          atom.arguments().get(1).span(),
          () ->
              relation == GraphRelation.LAB
                  ? SchemaHovers.label(graphs.schema(graph), subject.roles().get(graph), name)
                  : SchemaHovers.key(graphs.shapesIn(subject, graph), name));
    }
  }

  private void regex(Clause clause, Clause.Regex regex) {
    Condition.Exists exists = regex.exists();
    if (exists != null) {
      offer(exists.keyword(), () -> Glossary.keyword("exists"));
    } else {
      PathPattern.Mode mode = regex.pattern().mode();
      if (mode.span().start() < mode.span().end()) {
        offer(mode.span(), () -> Glossary.mode(mode));
      }
      for (PathPattern.Boundary boundary : regex.pattern().boundaries()) {
        Term.Variable variable = boundary.variable();
        if (variable != null) {
          offer(variable.span(), () -> variable(clause, variable));
        }
        labels(clause, boundary.kind(), boundary.labels());
      }
    }
    for (PathExpr part : regex.regex().flattened()) {
      if (part instanceof PathExpr.Step step) {
        Term.Variable mark = step.mark();
        if (mark != null) {
          offer(mark.span(), () -> Descriptions.mark(clause, regex, mark));
        }
        labels(clause, step.kind(), step.labels());
      }
    }
  }

  private void labels(Clause clause, @Nullable ElementKind kind, Labels labels) {
    Schema schema = analysis.graphs().schema(clause.site().stage());
    labels
        .names()
        .forEach(name -> offer(name.span(), () -> SchemaHovers.label(schema, kind, name.text())));
  }

  /** In the head of a rule with {@code or}, it describes the binding in each branch. */
  private Markup variable(Clause clause, Term.Variable variable) {
    Rule rule = clause.site().rule();
    boolean inHead = rule != null && rule.head().span().touches(offset);
    List<Clause> branches =
        inHead ? analysis.clausesAt(clause.site().span().start()) : List.of(clause);
    return new Markup(
        branches.stream()
            .flatMap(branch -> Descriptions.variable(branch, variable).blocks().stream())
            .distinct()
            .toList());
  }

  private void offer(Span span, Supplier<Markup> content) {
    if (span.touches(offset)) {
      touched.add(new Hover(span, content.get()));
    }
  }
}
