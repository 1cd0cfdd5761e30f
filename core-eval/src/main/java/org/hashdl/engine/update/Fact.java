package org.hashdl.engine.update;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** A row that an update derived for a {@link GraphRelation}, and the rule that derived it. */
record Fact(GraphRelation relation, List<Value> values, Location rule) {
  private static final int MAX_SHOWN = 120;

  Value subject() {
    return values.get(0);
  }

  /** The label or the key that it gives. */
  String name(String role) {
    if (values.get(1) instanceof Value.Str text) {
      return text.value();
    }
    throw invalid(
        "gives %1$s the " + role + " %2$s, which is no string",
        "a " + role + " is a string, in double quotes");
  }

  DiagnosticException aboutNoElement() {
    return invalid(
        "is about %1$s, which is no node or edge of the new graph",
        "the new graph starts empty: add `node(…)` or `edge(…)` of the first argument to the rule's body");
  }

  /** A value as messages show it. */
  static String shown(Value value) {
    String text = ValueText.quoted(value);
    boolean tooLong = text.codePointCount(0, text.length()) > MAX_SHOWN;
    return "`"
        + (tooLong ? text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN)) + "…" : text)
        + "`";
  }

  /**
   * An error that blames this fact's rule.
   *
   * @param template goes on from "this rule"; its arguments are the fact's values, then the others
   */
  DiagnosticException invalid(String template, String help, Value... others) {
    Object[] arguments =
        Stream.concat(values.stream(), Stream.of(others)).map(Fact::shown).toArray();
    String message = "this `" + relation.id() + "` rule " + template.formatted(arguments);
    return new DiagnosticException(Diagnostic.of(Code.INVALID_GRAPH, rule, message).withHelp(help));
  }
}
