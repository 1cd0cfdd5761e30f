package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.Formula;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Query;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/** Collects the spans of the syntax tree's nodes. */
final class Nodes {
  private final List<Span> spans = new ArrayList<>();

  private Nodes() {}

  /** Of some statements and all that is in them. */
  static List<Span> spans(Stream<Item> statements) {
    Nodes nodes = new Nodes();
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

  private void terms(List<Term> terms) {
    terms.forEach(term -> term.flattened().forEach(part -> spans.add(part.span())));
  }
}
