package org.hashdl.check.gql.rules;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.ValueType;

/** {@code unknown-function}: a call of a name that GQL lacks, with what to write instead. */
record UnknownFunctionCheck(QueryModel model) {
  private static final Map<String, String> CASTS =
      Map.of("tostring", "STRING", "tointeger", "INT", "tofloat", "FLOAT", "toboolean", "BOOL");

  void run() {
    for (Expression expression : model.expressions) {
      if (expression instanceof Expression.UnknownCall call) {
        model.report(unknown(call));
      }
    }
  }

  private Diagnostic unknown(Expression.UnknownCall call) {
    Name name = call.name();
    Diagnostic unknown =
        model.diagnostic(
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
                ? lengthOf(call)
                : ForeignFunctions.renamed(word))
        .or(() -> Spelling.nearestFunction(word, GqlFunction.allNames()))
        .map(meant -> Suggestions.suggest(unknown, meant))
        .orElse(unknown);
  }

  private String lengthOf(Expression.UnknownCall call) {
    Type type = call.operands().isEmpty() ? Type.UNKNOWN : model.typeOf(call.operands().get(0));
    return type.is(ValueType.PATH)
        ? "path_length"
        : type.is(ValueType.ARRAY) ? "size" : "char_length";
  }
}
