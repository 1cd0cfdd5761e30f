package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * {@code A(x, y)} or {@code #A(x, y, h)}.
 *
 * @param name the predicate without {@code #}, which its span leaves out too
 */
public record Atom(boolean hashed, Name name, List<Expression> arguments, Span span)
    implements Formula {
  /** The name as written, with its {@code #}. */
  public String title() {
    return (hashed ? "#" : "") + name.text();
  }

  /** The name with its {@code #}. */
  public Span titleSpan() {
    return new Span(span.start(), name.span().end());
  }

  /** The graph predicate of this name, or null. */
  public @Nullable GraphRelation graphRelation() {
    return switch (name.text()) {
      case "node" -> GraphRelation.NODE;
      case "edge" -> GraphRelation.EDGE;
      case "src" -> GraphRelation.SRC;
      case "tgt" -> GraphRelation.TGT;
      case "lab" -> GraphRelation.LAB;
      case "prop" -> GraphRelation.PROP;
      default -> null;
    };
  }

  @Override
  public List<Expression.Variable> variables() {
    return Expression.variablesOf(arguments);
  }
}
