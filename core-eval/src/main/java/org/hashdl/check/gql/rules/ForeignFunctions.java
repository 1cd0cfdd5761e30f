package org.hashdl.check.gql.rules;

import org.jspecify.annotations.Nullable;

/** Maps the lower-case names of SQL and Cypher functions to advice on what to write in GQL. */
final class ForeignFunctions {
  private ForeignFunctions() {}

  /** GQL's name for the same function. */
  static @Nullable String renamed(String name) {
    return switch (name) {
      case "collect", "array_agg", "list_agg" -> "collect_list";
      case "toupper", "ucase" -> "upper";
      case "tolower", "lcase" -> "lower";
      case "id", "elementid" -> "element_id";
      case "stdev", "stddev" -> "stddev_samp";
      case "stdevp" -> "stddev_pop";
      case "mean", "average" -> "avg";
      case "pow" -> "power";
      case "ifnull", "nvl" -> "coalesce";
      case "strlen" -> "char_length";
      case "array_length" -> "size";
      case "time" -> "zoned_time";
      case "now", "getdate" -> "zoned_datetime";
      case "today", "curdate", "to_date", "todate" -> "date";
      default -> null;
    };
  }

  /** How to get the same result, where no one function gives it. */
  static @Nullable String advice(String name) {
    return switch (name) {
      case "labels", "label", "type" -> "test a label with `x IS LABELED Label`";
      case "nodes", "relationships", "edges" ->
          "use `elements(p)`, or a variable under the quantifier";
      case "startnode", "endnode" -> "name the node in the pattern, or test `n IS SOURCE OF e`";
      case "keys", "properties" ->
          "read each property by its key, or test `property_exists(x, key)`";
      case "tostring", "tointeger", "tofloat", "toboolean", "str", "to_char", "convert" ->
          "convert with `CAST(x AS STRING)`, `INT`, `FLOAT` or `BOOL`";
      case "substring", "substr", "mid" -> "take parts of a string with `left` and `right`";
      case "startswith", "starts_with" -> "compare `left(s, char_length(start))` with the start";
      case "endswith", "ends_with" -> "compare `right(s, char_length(ending))` with the ending";
      case "concat" -> "join strings and lists with `||`";
      case "string_agg", "group_concat", "listagg" -> "`collect_list` gives the values as a list";
      case "round" ->
          "round with `floor(x + 0.5)`, or to two places with `CAST(x AS DECIMAL(18, 2))`";
      case "trunc", "truncate" -> "cut off the fraction with `CAST(x AS INT)`";
      case "sign" -> "write `CASE WHEN x > 0 THEN 1 WHEN x < 0 THEN -1 WHEN x = 0 THEN 0 END`";
      case "greatest", "least", "if", "iif" ->
          "choose with `CASE WHEN condition THEN a ELSE b END`";
      case "isnull" -> "test with `x IS NULL`, or replace null with `coalesce(x, other)`";
      case "isempty" -> "test `size(list) = 0` or `char_length(string) = 0`";
      case "pi" -> "write `acos(-1)`";
      case "log2" -> "write `log(2, x)`";
      case "median" -> "write `percentile_cont(x, 0.5)`";
      case "variance", "var_samp", "var_pop" -> "square `stddev_samp(x)` or `stddev_pop(x)`";
      case "head", "first", "last", "tail" ->
          "number the items with `FOR x IN list WITH ORDINALITY i`, and filter on `i`";
      case "year", "month", "day", "extract", "date_part", "date_trunc" ->
          "compare with a range of days, or take a part of `CAST(x AS STRING)` with `left` and `right`";
      case "datediff", "date_diff", "age" ->
          "subtract the two, or use `duration_between(from, to)`";
      case "dateadd", "date_add", "date_sub" ->
          "add or subtract a duration, as in `x + DURATION 'P30D'`";
      case "timestamp" -> "`CURRENT_TIMESTAMP` is now, and `datetime(text)` reads a date and time";
      default -> null;
    };
  }
}
