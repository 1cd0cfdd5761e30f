package org.hashdl.syntax.gql.recovery;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/** Names what a query needs next: "an expression", never the forty tokens that can start one. */
final class Expectations {
  private static final int MOST_LISTED = 3;

  private Expectations() {}

  /** All that may come if that is little, and else what the query cannot do without. */
  static String after(Continuations next) {
    if (next.allows(Token.EOF)) {
      return next.allows(GqlLexer.SKIPPED) ? "the next clause" : "the end of the query";
    }
    List<String> all =
        next.offered().stream().flatMap(option -> describe(option).stream()).distinct().toList();
    List<String> named =
        all.isEmpty()
                || all.size() > MOST_LISTED
                || all.stream().anyMatch(phrase -> phrase.contains("such as"))
            ? describe(next.shortest())
            : all;
    int last = named.size() - 1;
    return last == 0
        ? named.get(0)
        : String.join(", ", named.subList(0, last)) + " or " + named.get(last);
  }

  private static List<String> describe(Continuations.Option option) {
    for (int rule : option.entered()) {
      String phrase = phrase(rule);
      if (phrase != null) {
        return List.of(phrase);
      }
    }
    return option.types().stream()
        .limit(MOST_LISTED)
        .map(Expectations::describe)
        .distinct()
        .toList();
  }

  private static String describe(int type) {
    return switch (type) {
      case GqlLexer.INTEGER -> "a whole number";
      case GqlLexer.DOLLAR_NAME -> "a parameter";
      case GqlLexer.SINGLE_QUOTED, GqlLexer.DOUBLE_QUOTED -> "a string";
      default -> {
        String sign = GqlLexer.VOCABULARY.getLiteralName(type);
        yield TokenTypes.isKeyword(type)
            ? "`" + TokenTypes.spelling(type) + "`"
            : sign == null ? "a name" : sign.replace('\'', '`');
      }
    };
  }

  private static @Nullable String phrase(int rule) {
    return switch (rule) {
      case GqlParser.RULE_body,
          GqlParser.RULE_composite,
          GqlParser.RULE_linear,
          GqlParser.RULE_command ->
          "a clause such as `MATCH` or `RETURN`";
      case GqlParser.RULE_expression,
          GqlParser.RULE_conjunction,
          GqlParser.RULE_negation,
          GqlParser.RULE_predicate,
          GqlParser.RULE_concatenation,
          GqlParser.RULE_sum,
          GqlParser.RULE_product,
          GqlParser.RULE_signed,
          GqlParser.RULE_postfix,
          GqlParser.RULE_items,
          GqlParser.RULE_whenOperand ->
          "an expression";
      case GqlParser.RULE_graphPattern,
          GqlParser.RULE_pathPattern,
          GqlParser.RULE_path,
          GqlParser.RULE_sequence ->
          "a pattern such as `(a)-[e]->(b)`";
      case GqlParser.RULE_node, GqlParser.RULE_end -> "a node such as `(a)`";
      case GqlParser.RULE_labels,
          GqlParser.RULE_labelTerm,
          GqlParser.RULE_labelFactor,
          GqlParser.RULE_label,
          GqlParser.RULE_simplified,
          GqlParser.RULE_simplifiedEdge ->
          "a label";
      case GqlParser.RULE_declaration,
          GqlParser.RULE_reference,
          GqlParser.RULE_origin,
          GqlParser.RULE_binding ->
          "a variable";
      case GqlParser.RULE_key, GqlParser.RULE_field -> "a property name";
      case GqlParser.RULE_alias -> "a column name";
      case GqlParser.RULE_name, GqlParser.RULE_word, GqlParser.RULE_catalogPath -> "a name";
      case GqlParser.RULE_graphExpression -> "a graph's name, or a file name in quotes";
      case GqlParser.RULE_valueType, GqlParser.RULE_typeTerm -> "a type such as `INT` or `STRING`";
      case GqlParser.RULE_quality -> "a test such as `NULL`, `LABELED` or `TYPED`";
      case GqlParser.RULE_prefix -> "a mode such as `TRAIL` or `ANY SHORTEST`";
      case GqlParser.RULE_units, GqlParser.RULE_unit -> "a unit such as `DAY`";
      case GqlParser.RULE_createFrom -> "`FROM MATCH` or `FROM ROW`";
      case GqlParser.RULE_dash -> "the rest of the arrow";
      default -> null;
    };
  }
}
