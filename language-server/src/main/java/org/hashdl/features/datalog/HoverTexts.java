package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.features.Markup;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Rule;

/** What the editor says about a program's own predicates, variables and graph. */
final class HoverTexts {
  private HoverTexts() {}

  /** The variables of the first whole head, where it has them. */
  static List<String> columnNames(Definition definition, boolean hashed) {
    List<String> names = new ArrayList<>();
    for (Rule rule : definition.rules()) {
      if (rule.head().arguments().size() == definition.arity()) {
        for (Expression argument : rule.head().arguments()) {
          names.add(
              argument instanceof Expression.Variable variable
                  ? variable.name()
                  : argument instanceof Expression.Property property
                          && property.key().text().matches("\\w+")
                      ? property.key().text()
                      : "c" + (names.size() + 1));
        }
        break;
      }
    }
    if (hashed) {
      String id = "h";
      while (names.contains(id)) {
        id += "'";
      }
      names.add(id);
    }
    return names;
  }

  static Markup predicate(DatalogAnalysis analysis, Definition definition, boolean hashed) {
    List<String> names = columnNames(definition, hashed);
    List<Markup.Block> blocks = new ArrayList<>();
    String title = (hashed ? "#" : "") + definition.name();
    blocks.add(new Markup.Source(Glossary.LANGUAGE, title + "(" + String.join(", ", names) + ")"));
    for (Rule rule : definition.rules()) {
      if (!rule.doc().isEmpty()) {
        rule.doc()
            .replaceAll("(?<!\n)\n(?!\n)", " ")
            .lines()
            .filter(line -> !line.isBlank())
            .forEach(line -> blocks.add(new Markup.Paragraph(line)));
      }
    }
    List<Type> columns = analysis.predicates().columns(definition);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String kind = i < columns.size() ? columns.get(i).describe() : "the row's new id";
      rows.add(List.of(names.get(i), kind.replace("`", "")));
    }
    if (!rows.isEmpty()) {
      blocks.add(new Markup.Table(List.of("column", "holds"), rows));
    }
    Location first = definition.rules().get(0).location();
    String file =
        first.file().equals(analysis.source()) ? "" : " of " + Wording.code(first.file().name());
    int more = definition.rules().size() - 1;
    String others = more == 0 ? "" : ", and by " + Wording.count(more, "more rule");
    blocks.add(new Markup.Paragraph("Defined on line " + first.line() + file + others + "."));
    return new Markup(blocks);
  }

  static Markup variable(ClauseModel clause, Expression.Variable variable) {
    NameScope.Binding binding = clause.variables().bindings().get(variable.name());
    if (binding == null) {
      return variable.isAnonymous()
          ? Markup.paragraphs("`_` is a fresh variable each time.")
          : Markup.paragraphs("Nothing binds " + Wording.code(variable.name()) + ".");
    }
    SourceFile source = clause.site().source();
    String binder = Wording.code(source.text(binding.literal().span()));
    if (binding.literal().formula() instanceof Atom atom) {
      binder = "column " + (atom.arguments().indexOf(binding.variable()) + 1) + " of " + binder;
    } else if (binding.literal().formula() instanceof PathPattern) {
      binder = (binding.type().isList() ? "its marks in " : "a boundary of ") + binder;
    }
    int line = source.lineNumber(binding.variable().span().start());
    return Markup.paragraphs(
        Wording.code(variable.name()) + " is " + describe(binding.type(), clause.variables()) + ".",
        "Bound by " + binder + " on line " + line + ".");
  }

  static Markup mark(ClauseModel clause, ClauseModel.Regex regex, Expression.Variable mark) {
    NameScope.Binding binding = Objects.requireNonNull(regex.marks().bindings().get(mark.name()));
    ElementKind role = binding.type().elements().newestRole();
    String items =
        (role == null ? "nodes and edges" : role.noun() + "s")
            + labels(binding.type(), regex.marks());
    boolean observed =
        regex.exists() == null
            && clause
                .body()
                .observedLists(clause.site().outputs())
                .getOrDefault(regex.pattern(), Set.of())
                .contains(mark.name());
    String name = Wording.code(mark.name());
    return Markup.paragraphs(
        name + " is a list of " + items + ": all that it marks along the path.",
        observed
            ? "It is read outside its pattern, so each different list is a match of its own."
            : "Nothing outside its regex reads it, so the list is never built.");
  }

  static Markup markInCondition(Expression.Variable variable, NameScope marks) {
    String name = Wording.code(variable.name());
    if (!marks.bindings().containsKey(variable.name())) {
      return Markup.paragraphs("Nothing in this regex marks " + name + ".");
    }
    String kind = describe(marks.typeOf(variable), marks);
    return Markup.paragraphs(
        "In this condition, " + name + " is " + kind + ": the last one that it has marked so far.");
  }

  static Markup graph(Schema schema) {
    if (schema.shapes().stream().anyMatch(shape -> shape.count() == Schema.UNCOUNTED)) {
      return Markup.EMPTY;
    }
    List<Markup.Block> blocks = new ArrayList<>();
    for (ElementKind kind : ElementKind.values()) {
      long count =
          schema.matching(kind, LabelFilter.ANY).stream().mapToLong(Schema.Shape::count).sum();
      Set<String> labels = schema.labels(kind);
      String labelled = labels.isEmpty() ? "" : ", labelled " + Wording.codes(labels);
      blocks.add(new Markup.Paragraph(Wording.count(count, kind.noun()) + labelled));
    }
    return new Markup(blocks);
  }

  private static String describe(Type kind, NameScope variables) {
    return kind.describe() + labels(kind, variables);
  }

  /** The labels that it has for certain, by the counted shapes that it can have. */
  private static String labels(Type kind, NameScope variables) {
    List<Schema.Shape> shapes = variables.graphs().shapes(kind.elements(), variables.stage());
    if (kind.mayBeValue()
        || shapes.isEmpty()
        || shapes.stream().anyMatch(shape -> shape.count() == Schema.UNCOUNTED)) {
      return "";
    }
    Set<String> common = new TreeSet<>(shapes.get(0).labels());
    shapes.forEach(shape -> common.retainAll(shape.labels()));
    return common.isEmpty() ? "" : " labelled " + Wording.codes(common);
  }
}
