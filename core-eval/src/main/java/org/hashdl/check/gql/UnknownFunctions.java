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
    String advice = ForeignFunctions.advice(word);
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
    return Optional.ofNullable(
            word.equals("length") || word.equals("len")
                ? lengthOf(call, facts)
                : ForeignFunctions.renamed(word))
        .or(() -> Nearest.function(word, GqlFunction.allNames()))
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
