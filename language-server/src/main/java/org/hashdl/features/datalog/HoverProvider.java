package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.features.Hover;
import org.hashdl.features.Markup;
import org.hashdl.features.SchemaHovers;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** Finds what is under the pointer, and describes it. */
record HoverProvider(DatalogAnalysis analysis, int offset, List<Hover> touched) {
  /** The offset can touch two words, and then the one that starts there is described. */
  static Optional<Hover> at(DatalogAnalysis analysis, int offset) {
    return new HoverProvider(analysis, offset, new ArrayList<>()).find();
  }

  private Optional<Hover> find() {
    for (Item item : analysis.program().items()) {
      if (item instanceof Item.Update update) {
        offer(update.keyword(), () -> Glossary.keyword("update"));
        update.rules().forEach(this::statement);
      } else if (item instanceof Item.Input input && input.path() != null) {
        offer(input.path().span(), () -> HoverTexts.graph(analysis.graphs().schema(0)));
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
      new CursorScope(analysis, item.span().start(), offset).clause().ifPresent(this::clause);
    }
  }

  private void clause(ClauseModel clause) {
    Rule rule = clause.site().rule();
    if (rule != null) {
      atom(clause, rule.head());
    }
    clause.atoms().forEach(atom -> atom(clause, atom));
    clause.regexes().forEach(regex -> regex(clause, regex));
    for (ClauseModel.Scoped<Expression> scoped : clause.terms()) {
      NameScope variables = scoped.variables();
      if (scoped.item() instanceof Expression.Variable variable) {
        offer(
            variable.span(),
            () ->
                variables.equals(clause.variables())
                    ? variable(clause, variable)
                    : HoverTexts.markInCondition(variable, variables));
      } else if (scoped.item() instanceof Expression.Property property) {
        offer(
            property.key().span(),
            () -> SchemaHovers.key(variables.shapesOf(property.owner()), property.key().text()));
      } else if (scoped.item() instanceof Expression.Call call && call.function() != null) {
        DatalogFunction function = call.function();
        offer(call.name().span(), () -> Glossary.function(function));
      } else if (scoped.item() instanceof Expression.Parameter parameter) {
        offer(parameter.span(), () -> Glossary.parameter(parameter.name()));
      }
    }
  }

  private void atom(ClauseModel clause, Atom atom) {
    GraphRelation relation = atom.graphRelation();
    Definition definition = analysis.definition(atom.name().text());
    if (relation != null) {
      offer(atom.titleSpan(), () -> Glossary.graphPredicate(relation, clause.site().inUpdate()));
    } else if (definition != null) {
      offer(atom.titleSpan(), () -> HoverTexts.predicate(analysis, definition, atom.hashed()));
    }
    String name = GraphPredicates.constantName(atom);
    if (name != null) {
      StageSchemas graphs = analysis.graphs();
      int graph = clause.site().graph();
      ElementInfo subject = clause.variables().typeOf(atom.arguments().get(0)).elements();
      offer(
          atom.arguments().get(1).span(),
          () ->
              relation == GraphRelation.LAB
                  ? SchemaHovers.label(graphs.schema(graph), subject.roles().get(graph), name)
                  : SchemaHovers.key(graphs.shapesIn(subject, graph), name));
    }
  }

  private void regex(ClauseModel clause, ClauseModel.Regex regex) {
    Condition.Exists exists = regex.exists();
    if (exists != null) {
      offer(exists.keyword(), () -> Glossary.keyword("exists"));
    } else {
      PathPattern.Mode mode = regex.pattern().mode();
      Expression cost = mode.cost();
      if (mode.span().start() < mode.span().end()
          && (cost == null || !cost.span().touches(offset))) {
        offer(mode.span(), () -> Glossary.mode(mode));
      }
      for (PathPattern.Boundary boundary : regex.pattern().boundaries()) {
        Expression.Variable variable = boundary.variable();
        if (variable != null) {
          offer(variable.span(), () -> variable(clause, variable));
        }
        labels(clause, boundary.kind(), boundary.labels());
      }
    }
    for (PathExpr part : regex.regex().flattened()) {
      if (part instanceof PathExpr.Element step) {
        Expression.Variable mark = step.mark();
        if (mark != null) {
          offer(mark.span(), () -> HoverTexts.mark(clause, regex, mark));
        }
        labels(clause, step.kind(), step.labels());
      }
    }
  }

  private void labels(ClauseModel clause, @Nullable ElementKind kind, Labels labels) {
    Schema schema = analysis.graphs().schema(clause.site().stage());
    labels
        .names()
        .forEach(name -> offer(name.span(), () -> SchemaHovers.label(schema, kind, name.text())));
  }

  /** In the head of a rule with {@code or}, it describes the binding in each branch. */
  private Markup variable(ClauseModel clause, Expression.Variable variable) {
    Rule rule = clause.site().rule();
    boolean inHead = rule != null && rule.head().span().touches(offset);
    List<ClauseModel> branches =
        inHead ? analysis.clausesAt(clause.site().span().start()) : List.of(clause);
    return new Markup(
        branches.stream()
            .flatMap(branch -> HoverTexts.variable(branch, variable).blocks().stream())
            .distinct()
            .toList());
  }

  private void offer(Span span, Supplier<Markup> content) {
    if (span.touches(offset)) {
      touched.add(new Hover(span, content.get()));
    }
  }
}
