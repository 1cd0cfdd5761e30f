package org.hashdl.syntax.gql.parse;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.diagnostic.Code;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Decodes literals. */
record ConstantDecoder(AstBuilder in) {
  private static final int MOST_DIGITS = 400;

  Expression literal(GqlParser.LiteralContext literal) {
    Span span = Tokens.span(literal);
    Token first = literal.start;
    if (literal.temporal() != null) {
      return of(temporal(literal.temporal()), span);
    }
    if (literal.interval() != null) {
      return of(in.intervals.interval(literal.interval()), span);
    }
    return switch (first.getType()) {
      case GqlLexer.INTEGER, GqlLexer.NUMBER -> number(first, false, span);
      case GqlLexer.TRUE -> of(Value.of(true), span);
      case GqlLexer.FALSE -> of(Value.of(false), span);
      case GqlLexer.NULL, GqlLexer.UNKNOWN -> of(Value.NULL, span);
      case GqlLexer.BYTES -> of(bytes(literal), span);
      default -> of(Value.of(in.unquoted(first)), span);
    };
  }

  /** The sign is taken here, because the least integer has no positive twin. */
  Expression number(Token token, boolean negative, Span span) {
    String text = token.getText().replace("_", "").toLowerCase(Locale.ROOT);
    if (token.getType() == GqlLexer.INTEGER || text.matches("\\d+m")) {
      BigInteger whole = negative ? whole(text).negate() : whole(text);
      return whole.bitLength() < Long.SIZE
          ? of(Value.of(whole.longValue()), span)
          : tooLarge(span, "a 64-bit integer");
    }
    double real = Double.parseDouble(text.replace("m", ""));
    return Double.isFinite(real)
        ? of(Value.of(negative ? -real : real), span)
        : tooLarge(span, "a 64-bit float");
  }

  /** An integer token, or the greatest long if it is greater. */
  static long saturated(Token token) {
    BigInteger whole = whole(token.getText().replace("_", "").toLowerCase(Locale.ROOT));
    return whole.bitLength() < Long.SIZE ? whole.longValue() : Long.MAX_VALUE;
  }

  /** What {@code LIMIT}, {@code OFFSET} or a selector counts. */
  Expression count(GqlParser.CountContext count) {
    return count.INTEGER() != null
        ? of(Value.of(saturated(count.start)), Tokens.span(count))
        : new Expression.Parameter(in.unquoted(count.start), Tokens.span(count));
  }

  private static BigInteger whole(String text) {
    int radix =
        text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
    String digits =
        text.substring(radix == 10 ? 0 : 2).replace("m", "").replaceFirst("^0+(?=.)", "");
    return new BigInteger(digits.substring(0, Math.min(digits.length(), MOST_DIGITS)), radix);
  }

  private Expression tooLarge(Span span, String type) {
    in.diagnostics.add(
        in.diagnostic(Code.ARITHMETIC, span, "this number is too large for " + type));
    return of(null, span);
  }

  private @Nullable Value bytes(GqlParser.LiteralContext literal) {
    StringBuilder digits = new StringBuilder(literal.start.getText().substring(1));
    literal.SINGLE_QUOTED().stream().map(TerminalNode::getText).forEach(digits::append);
    String hex = digits.toString().replaceAll("[' ]", "").toLowerCase(Locale.ROOT);
    if (hex.length() % 2 == 0 && hex.matches("[0-9a-f]*")) {
      return new Value.Bytes(hex);
    }
    in.error(
        Tokens.span(literal), "a byte string holds pairs of hexadecimal digits, as in `X'01AF'`");
    return null;
  }

  private @Nullable Value temporal(GqlParser.TemporalContext temporal) {
    String text = in.unquoted(temporal.string().start).strip();
    String offset = temporal.ZONED() != null ? "+01:00" : "";
    Value value;
    String example;
    if (temporal.DURATION() != null) {
      value = Temporals.parseDuration(text);
      example = "a duration such as `'P1DT2H30M'`";
    } else if (temporal.TIME() != null) {
      value = Temporals.parseTime(TemporalNormalizer.extendedClock(text));
      example = "a time such as `'13:45:00" + offset + "'`";
    } else if (temporal.DATE() != null) {
      value =
          Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(text))
                  instanceof Value.Date day
              ? day
              : null;
      example = "a date such as `'2026-01-31'`";
    } else {
      value = Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(text));
      value =
          value instanceof Value.Date day
              ? new Value.DateTime(day.value().atStartOfDay(), null)
              : value;
      example = "a date and time such as `'2026-01-31T13:45:00" + offset + "'`";
    }
    boolean zoned =
        (value instanceof Value.Time time && time.offset() != null)
            || (value instanceof Value.DateTime moment && moment.offset() != null);
    if (value == null || (zoned ? temporal.LOCAL() : temporal.ZONED()) != null) {
      in.error(Tokens.span(temporal.string()), "this is not " + example);
      return null;
    }
    return value;
  }

  private static Expression of(@Nullable Value value, Span span) {
    return value == null
        ? new Expression.Invalid(List.of(), span)
        : new Expression.Constant(value, span);
  }
}
