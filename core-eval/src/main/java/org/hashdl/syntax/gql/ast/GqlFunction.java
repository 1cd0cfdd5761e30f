package org.hashdl.syntax.gql.ast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The functions and operators of GQL: the one table behind parsing, checking, completion and
 * lowering.
 *
 * <p>A signature reads {@code name|alias(parameter, optional?, repeated...): result}. Parameters
 * and results are named after what they hold. A name in brackets cannot be called: it stands for an
 * operator or a special syntax.
 */
public enum GqlFunction {
  ADD("[+](operand, operand): value", "Adds numbers, or a duration to a time."),
  SUBTRACT("[-](operand, operand): value", "Subtracts numbers, times or durations."),
  MULTIPLY("[*](operand, operand): value", "Multiplies."),
  DIVIDE("[/](operand, operand): value", "Divides."),
  NEGATE("[-](operand): value", "Changes the sign."),
  CONCATENATE("[||](value, value): value", "Joins strings, byte strings, lists or paths."),
  XOR("[XOR](boolean, boolean): boolean", "Whether exactly one is true."),
  IN("[IN](value, list): boolean", "Whether an item equals the value."),
  LIST("[list](value?...): list", "A list of these items."),
  PATH("[PATH](element...): path", "The path through these nodes and edges."),
  /** {@code IS UNKNOWN} too. */
  IS_NULL("[IS NULL](value): boolean", "Whether it is null."),
  IS_TRUE("[IS TRUE](boolean): boolean", "Whether it is true; never unknown."),
  IS_FALSE("[IS FALSE](boolean): boolean", "Whether it is false; never unknown."),
  IS_DIRECTED("[IS DIRECTED](edge): boolean", "Whether the edge has a direction."),
  IS_SOURCE("[IS SOURCE OF](node, edge): boolean", "Whether the edge starts there."),
  IS_DESTINATION("[IS DESTINATION OF](node, edge): boolean", "Whether the edge ends there."),
  /** The second operand is always a string literal: NFC, NFD, NFKC or NFKD. */
  IS_NORMALIZED("[IS NORMALIZED](string, form): boolean", "Whether it is in that normal form."),
  /** {@code TRIM(LEADING c FROM s)} has the operands s and c; without c, a space or a zero byte. */
  TRIM_LEADING("[TRIM](value, value?): value", "Removes a character from the start."),
  TRIM_TRAILING("[TRIM](value, value?): value", "Removes a character from the end."),
  TRIM_BOTH("[TRIM](value, value?): value", "Removes a character from both ends."),
  /** {@code DURATION_BETWEEN(a, b) YEAR TO MONTH}. */
  MONTHS_BETWEEN("[DURATION_BETWEEN](from, to): duration", "The whole months between two times."),

  COALESCE("coalesce(value...): value", "The first value that is not null."),
  NULLIF("nullif(value, other): value", "Null if the two are equal, and else the first."),
  SAME("same(element, element...): boolean", "Whether all are one node or edge."),
  ALL_DIFFERENT("all_different(element, element...): boolean", "Whether no two are the same."),
  /** The second operand is always a string literal. */
  PROPERTY_EXISTS("property_exists(element, key): boolean", "Whether it has the property."),
  ELEMENT_ID("element_id(element): string", "The id of a node or an edge."),
  ELEMENTS("elements(path): list", "The nodes and edges of a path, in order."),
  PATH_LENGTH("path_length(path): integer", "The number of edges in a path."),
  SIZE("size(value): integer", "The number of items in a list."),
  CARDINALITY("cardinality(value): integer", "The size of a list, a record or a path."),

  ABS("abs(operand): value", "A number or a duration without its sign."),
  MOD("mod(number, number): number", "The remainder of a division."),
  FLOOR("floor(number): number", "Rounds down."),
  CEILING("ceiling|ceil(number): number", "Rounds up."),
  SQRT("sqrt(number): number", "The square root."),
  POWER("power(number, number): number", "The first number raised to the second."),
  EXP("exp(number): number", "e raised to the number."),
  LN("ln(number): number", "The natural logarithm."),
  LOG("log(base, number): number", "The logarithm to a base."),
  LOG10("log10(number): number", "The logarithm to base 10."),
  SIN("sin(number): number", "The sine of an angle in radians."),
  COS("cos(number): number", "The cosine of an angle in radians."),
  TAN("tan(number): number", "The tangent of an angle in radians."),
  COT("cot(number): number", "The cotangent of an angle in radians."),
  SINH("sinh(number): number", "The hyperbolic sine."),
  COSH("cosh(number): number", "The hyperbolic cosine."),
  TANH("tanh(number): number", "The hyperbolic tangent."),
  ASIN("asin(number): number", "The angle with this sine, in radians."),
  ACOS("acos(number): number", "The angle with this cosine, in radians."),
  ATAN("atan(number): number", "The angle with this tangent, in radians."),
  DEGREES("degrees(number): number", "Radians as degrees."),
  RADIANS("radians(number): number", "Degrees as radians."),

  CHAR_LENGTH("char_length|character_length(string): integer", "The number of characters."),
  BYTE_LENGTH("byte_length|octet_length(bytes): integer", "The number of bytes."),
  UPPER("upper(string): string", "In upper case."),
  LOWER("lower(string): string", "In lower case."),
  LEFT("left(value, count): value", "The first characters or bytes."),
  RIGHT("right(value, count): value", "The last characters or bytes."),
  /** Always with two operands; {@code TRIM(s)} is {@link #TRIM_BOTH}. */
  TRIM(
      "trim(value, count?): value",
      "A string without its outer spaces, or a list without its last items."),
  BTRIM("btrim(string, characters?): string", "Removes any of the characters from both ends."),
  LTRIM("ltrim(string, characters?): string", "Removes any of the characters from the start."),
  RTRIM("rtrim(string, characters?): string", "Removes any of the characters from the end."),
  /** The second operand is always there, as a string literal: NFC, NFD, NFKC or NFKD. */
  NORMALIZE("normalize(string, form?): string", "In a Unicode normal form, NFC unless told."),

  /** {@code CURRENT_DATE} too. This and the next five take a string or a record of fields. */
  DATE("date(value?): date", "A date from a string or a record; without one, today."),
  /** {@code CURRENT_TIME} too. */
  ZONED_TIME("zoned_time(value?): time", "A time of day with an offset; without a value, now."),
  LOCAL_TIME("local_time(value?): time", "A time of day; without a value, now."),
  /** {@code CURRENT_TIMESTAMP} too. */
  ZONED_DATETIME(
      "zoned_datetime(value?): datetime", "A date and time with an offset; without a value, now."),
  /** {@code LOCAL_TIMESTAMP} too. */
  LOCAL_DATETIME("local_datetime(value?): datetime", "A date and time; without a value, now."),
  DURATION("duration(value): duration", "A duration from a string or a record."),
  DATETIME("datetime(value): datetime", "A date and time, with an offset if the value has one."),
  DURATION_BETWEEN(
      "duration_between(from, to): duration", "The time from the first to the second."),

  COUNT("count(value): integer", "How many values are not null; `count(*)` counts rows."),
  SUM("sum(operand): value", "The sum of the values."),
  AVG("avg(operand): value", "The mean of the values."),
  MIN("min(value): value", "The least value."),
  MAX("max(value): value", "The greatest value."),
  COLLECT_LIST("collect_list(value): list", "The values that are not null, as a list."),
  STDDEV_SAMP("stddev_samp(number): number", "The standard deviation of a sample."),
  STDDEV_POP("stddev_pop(number): number", "The standard deviation of a population."),
  PERCENTILE_CONT("percentile_cont(number, fraction): number", "A percentile, interpolated."),
  PERCENTILE_DISC("percentile_disc(value, fraction): value", "A percentile among the values.");

  private static final Map<String, GqlFunction> BY_NAME = new TreeMap<>();

  static {
    for (GqlFunction function : values()) {
      function.names().forEach(name -> BY_NAME.put(name, function));
    }
  }

  private final String head;
  private final String parameters;

  @SuppressWarnings("ImmutableEnumChecker") // It is a List.copyOf.
  private final List<String> holds;

  private final int minArity;
  private final String title;
  private final String result;
  private final String summary;

  GqlFunction(String signature, String summary) {
    this.head = signature.substring(0, signature.indexOf('('));
    this.parameters = signature.substring(head.length() + 1, signature.indexOf(')'));
    List<String> names = new ArrayList<>();
    int required = 0;
    for (String parameter : parameters.split(",", -1)) {
      names.add(parameter.strip().replace("?", "").replace("...", ""));
      required += parameter.contains("?") ? 0 : 1;
    }
    this.holds = List.copyOf(names);
    this.minArity = required;
    this.title = head.startsWith("[") ? head.substring(1, head.length() - 1) : names().get(0);
    this.result = signature.substring(signature.lastIndexOf(' ') + 1);
    this.summary = summary;
  }

  /** The function that a name in any case calls. */
  public static Optional<GqlFunction> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }

  /** Every name that can be called, sorted. */
  public static Set<String> allNames() {
    return Collections.unmodifiableSet(BY_NAME.keySet());
  }

  /** The names that call it; none for an operator. */
  public List<String> names() {
    return head.startsWith("[") ? List.of() : List.of(head.split("\\|"));
  }

  /** How messages name it. */
  public String title() {
    return title;
  }

  public boolean isAggregate() {
    return compareTo(COUNT) >= 0;
  }

  public int minArity() {
    return minArity;
  }

  public int maxArity() {
    return parameters.endsWith("...") ? Integer.MAX_VALUE : holds.size();
  }

  /** What the argument at an index holds, such as "number" or "path". */
  public String parameter(int index) {
    return holds.get(Math.min(index, holds.size() - 1));
  }

  /** What it gives, such as "integer"; "value" if that depends on the arguments. */
  public String result() {
    return result;
  }

  public String signature() {
    return title() + "(" + parameters + "): " + result;
  }

  public String summary() {
    return summary;
  }
}
