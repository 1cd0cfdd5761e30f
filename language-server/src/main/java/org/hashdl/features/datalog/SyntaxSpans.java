package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;

/** Collects the spans of the syntax tree's nodes. */
final class SyntaxSpans {
  private final List<Span> spans = new ArrayList<>();

  private SyntaxSpans() {}

  /** Of some statements and all that is in them. */
  static List<Span> spans(Stream<Item> statements) {
    SyntaxSpans nodes = new SyntaxSpans();
    statements.forEach(nodes::statement);
    return nodes.spans;
  }

  private void statement(Item item) {
    spans.add(item.span());
    if (item instanceof Rule rule) {
      formula(rule.head());
      rule.bodies().forEach(this::body);
    } else if (item instanceof Query query) {
      body(query.body());
    }
  }

  private void body(Body body) {
    spans.add(body.span());
    for (Literal literal : body.literals()) {
      spans.add(literal.span());
      formula(literal.formula());
    }
  }

  private void formula(Formula formula) {
    spans.add(formula.span());
    if (formula instanceof Atom atom) {
      terms(atom.arguments());
    } else if (formula instanceof Compare compare) {
      terms(List.of(compare.left(), compare.right()));
    } else if (formula instanceof PathPattern pattern) {
      terms(Stream.ofNullable(pattern.mode().cost()).toList());
      regex(pattern.regex());
    }
  }

  private void regex(PathExpr regex) {
    for (PathExpr part : regex.flattened()) {
      spans.add(part.span());
      if (part instanceof PathExpr.Test test) {
        condition(test.condition());
      }
    }
  }

  private void condition(Condition condition) {
    spans.add(condition.span());
    condition.operands().forEach(this::condition);
    if (condition instanceof Compare compare) {
      formula(compare);
    } else if (condition instanceof Condition.Exists exists) {
      regex(exists.regex());
    }
  }

  private void terms(List<Expression> terms) {
    terms.forEach(term -> term.flattened().forEach(part -> spans.add(part.span())));
  }
}
