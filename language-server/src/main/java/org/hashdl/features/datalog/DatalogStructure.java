package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.features.Outline;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.Formula;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.Name;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Program;
import org.hashdl.syntax.datalog.Query;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/** The parts of a #Datalog file, from its statements down to its expressions. */
record DatalogStructure(Program program) {
  List<Outline> outline() {
    SourceFile source = program.source();
    List<Outline> entries = new ArrayList<>();
    for (Item item : program.items()) {
      Span span = item.span();
      if (item instanceof Rule rule) {
        addRule(rule, entries);
      } else if (item instanceof Query) {
        entries.add(
            Outline.leaf(
                Outline.Kind.QUERY,
                Outline.excerpt(source, span),
                "",
                span,
                new Span(span.start(), span.start() + "?-".length())));
      } else if (item instanceof Item.Update update) {
        entries.add(
            new Outline(
                Outline.Kind.UPDATE,
                "update",
                "",
                span,
                update.keyword(),
                update.rules().stream().map(this::updateRule).toList()));
      } else {
        entries.add(
            Outline.leaf(
                Outline.Kind.FILE,
                Outline.excerpt(source, span).replaceFirst("\\.$", ""),
                "",
                span,
                span));
      }
    }
    return entries;
  }

  private void addRule(Rule rule, List<Outline> entries) {
    Name name = rule.head().name();
    Outline last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (last != null && last.kind() == Outline.Kind.PREDICATE && last.name().equals(name.text())) {
      entries.set(
          entries.size() - 1,
          Outline.leaf(
              last.kind(),
              last.name(),
              last.detail(),
              last.span().through(rule.span()),
              last.title()));
    } else {
      String columns =
          Outline.excerpt(program.source(), new Span(name.span().end(), rule.head().span().end()));
      entries.add(
          Outline.leaf(Outline.Kind.PREDICATE, name.text(), columns, rule.span(), name.span()));
    }
  }

  private Outline updateRule(Rule rule) {
    return Outline.leaf(
        Outline.Kind.RULE,
        Outline.excerpt(program.source(), rule.head().span()),
        "",
        rule.span(),
        rule.head().name().span());
  }

  /** The items, each {@code update} followed by its rules. */
  Stream<Item> statements() {
    return program.items().stream()
        .flatMap(
            item ->
                item instanceof Item.Update update
                    ? Stream.concat(Stream.of(item), update.rules().stream())
                    : Stream.of(item));
  }

  List<Span> nodesAround(int offset) {
    List<Span> spans = new ArrayList<>();
    for (Item item : statements().filter(each -> each.span().touches(offset)).toList()) {
      spans.add(item.span());
      if (item instanceof Rule rule) {
        formula(rule.head(), spans);
        rule.bodies().forEach(body -> body(body, spans));
      } else if (item instanceof Query query) {
        body(query.body(), spans);
      }
    }
    return spans;
  }

  private static void body(Body body, List<Span> spans) {
    spans.add(body.span());
    for (Literal literal : body.literals()) {
      spans.add(literal.span());
      formula(literal.formula(), spans);
    }
  }

  private static void formula(Formula formula, List<Span> spans) {
    spans.add(formula.span());
    if (formula instanceof Atom atom) {
      terms(atom.arguments(), spans);
    } else if (formula instanceof Compare compare) {
      terms(List.of(compare.left(), compare.right()), spans);
    } else if (formula instanceof PathPattern pattern) {
      regex(pattern.regex(), spans);
    }
  }

  private static void regex(PathExpr regex, List<Span> spans) {
    for (PathExpr part : regex.flattened()) {
      spans.add(part.span());
      if (part instanceof PathExpr.Test test) {
        condition(test.condition(), spans);
      }
    }
  }

  private static void condition(Condition condition, List<Span> spans) {
    spans.add(condition.span());
    condition.operands().forEach(operand -> condition(operand, spans));
    if (condition instanceof Compare compare) {
      formula(compare, spans);
    } else if (condition instanceof Condition.Exists exists) {
      regex(exists.regex(), spans);
    }
  }

  private static void terms(List<Term> terms, List<Span> spans) {
    terms.forEach(term -> term.flattened().forEach(part -> spans.add(part.span())));
  }
}
