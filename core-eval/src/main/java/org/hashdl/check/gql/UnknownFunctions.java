package org.hashdl.check.gql;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.syntax.gql.Name;
import org.hashdl.value.ValueType;

/** {@code unknown-function} and {@code arity}. */
final class UnknownFunctions {
  /** Cypher's and SQL's names for functions that GQL has. */
  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          Map.entry("collect", "collect_list"),
          Map.entry("array_agg", "collect_list"),
          Map.entry("toupper", "upper"),
          Map.entry("tolower", "lower"),
          Map.entry("id", "element_id"),
          Map.entry("elementid", "element_id"),
          Map.entry("stdev", "stddev_samp"),
          Map.entry("stddev", "stddev_samp"),
          Map.entry("stdevp", "stddev_pop"),
          Map.entry("pow", "power"),
          Map.entry("ifnull", "coalesce"),
          Map.entry("time", "zoned_time"),
          Map.entry("now", "zoned_datetime"));

  private static final Map<String, String> CASTS =
      Map.of("tostring", "STRING", "tointeger", "INT", "tofloat", "FLOAT", "toboolean", "BOOL");

  private UnknownFunctions() {}

  static void check(Facts facts) {
    for (Expression expression : facts.expressions) {
      if (expression instanceof Expression.UnknownCall call) {
        facts.report(unknown(call, facts));
      } else if (expression instanceof Expression.Call call) {
        checkArity(call.function(), call.operands().size(), call.name(), facts);
      } else if (expression instanceof Expression.Aggregate call && !call.operands().isEmpty()) {
        checkArity(call.function(), call.operands().size(), call.name(), facts);
      } else if (expression instanceof Expression.Aggregate call
          && call.function() != GqlFunction.COUNT) {
        checkArity(call.function(), 0, call.name(), facts);
      }
    }
  }

  private static Diagnostic unknown(Expression.UnknownCall call, Facts facts) {
    Name name = call.name();
    Diagnostic unknown =
        facts.at(
            Code.UNKNOWN_FUNCTION, name.span(), "GQL has no function " + Wording.code(name.text()));
    String word = name.text().toLowerCase(Locale.ROOT);
    String advice =
        switch (word) {
          case "labels", "type" -> "test a label with `x IS LABELED Label`";
          case "nodes", "relationships", "edges" ->
              "use `elements(p)`, or a variable under the quantifier";
          case "tostring", "tointeger", "tofloat", "toboolean" ->
              "convert with `CAST(x AS STRING)`, `INT`, `FLOAT` or `BOOL`";
          case "substring", "substr" -> "take parts of a string with `left` and `right`";
          case "round" -> "round with `floor(x + 0.5)`";
          default -> null;
        };
    if (advice != null) {
      Diagnostic explained = unknown.withHelp(advice);
      String type = CASTS.get(word);
      if (type == null || call.operands().size() != 1) {
        return explained;
      }
      Span closer = new Span(call.span().end() - 1, call.span().end() - 1);
      return explained.withFix(
          "Rewrite with `CAST`",
          List.of(
              new Diagnostic.Edit(name.span(), "CAST"),
              new Diagnostic.Edit(closer, " AS " + type)));
    }
    return Optional.ofNullable(word.equals("length") ? lengthOf(call, facts) : RENAMED.get(word))
        .or(() -> Nearest.to(word, GqlFunction.allNames()))
        .map(meant -> Nearest.suggest(unknown, meant))
        .orElse(unknown);
  }

  private static String lengthOf(Expression.UnknownCall call, Facts facts) {
    Typing type = call.operands().isEmpty() ? Typing.UNKNOWN : facts.typeOf(call.operands().get(0));
    return type.is(ValueType.PATH)
        ? "path_length"
        : type.is(ValueType.ARRAY) ? "size" : "char_length";
  }

  private static void checkArity(GqlFunction function, int given, Span name, Facts facts) {
    int least = function.minArity();
    int most = function.maxArity();
    if (given >= least && given <= most) {
      return;
    }
    String wanted =
        least == most
            ? Wording.count(least, "argument")
            : given < least
                ? "at least " + Wording.count(least, "argument")
                : "at most " + Wording.count(most, "argument");
    facts.report(
        facts
            .at(Code.ARITY, name, facts.code(name) + " takes " + wanted + ", but has " + given)
            .withHelp("it is " + Wording.code(function.signature())));
  }
}
