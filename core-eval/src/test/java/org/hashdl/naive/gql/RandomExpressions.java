package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.naive.gql.Setting.Focus;

/**
 * Random expressions over some variables.
 *
 * @param nesting how many more levels of subqueries there may be
 */
record RandomExpressions(Setting setting, List<Variable> visible, int nesting) {
  /** An expression's text, with what it gives. */
  record Typed(String text, Sort sort, boolean group) {}

  private Dice dice() {
    return setting.dice();
  }

  /** Of any sort; often just a variable, which makes an alias. */
  Typed any() {
    if (has(Sort.NUMBER) && dice().percent(setting.odds(2, Focus.EQUAL_VALUES, 40))) {
      // It tells 1 from 1.0.
      return new Typed("(" + variable("", Sort.NUMBER) + " / 2)", Sort.NUMBER, false);
    }
    List<Variable> plain = visible.stream().filter(v -> v.sort() != Sort.SOME_PATH).toList();
    if (!plain.isEmpty() && dice().percent(setting.odds(50, Focus.ALIASES, 70))) {
      Variable variable = recent(plain);
      return new Typed(variable.name(), variable.sort(), variable.group());
    }
    Sort sort =
        List.of(Sort.NUMBER, Sort.TIME, Sort.TRUTH, Sort.ANY, Sort.NUMBERS)
            .get(dice().weighted(10, 3, 2, 4, 1));
    return new Typed(of(sort), sort, false);
  }

  String of(Sort sort) {
    return switch (sort) {
      case NUMBER -> number(2);
      case TIME -> time();
      case TRUTH -> condition(1);
      case ANY -> anything();
      case NUMBERS -> numbers();
      default -> variable("NULL", sort);
    };
  }

  boolean has(Sort... sorts) {
    return !Variable.of(visible, sorts).isEmpty();
  }

  private Variable recent(List<Variable> variables) {
    int size = variables.size();
    return variables.get(Math.max(dice().below(size), dice().below(size)));
  }

  private String variable(String otherwise, Sort... sorts) {
    List<Variable> fitting = Variable.of(visible, sorts);
    return fitting.isEmpty() ? otherwise : recent(fitting).name();
  }

  private String property(String key, String otherwise) {
    return has(Sort.NODE, Sort.EDGE) ? variable("", Sort.NODE, Sort.EDGE) + "." + key : otherwise;
  }

  String constant() {
    return dice().pick("0", "1", "1", "2", "2", "3", "1.0", "2.0", "0.5", "1.5", "$two");
  }

  String moment() {
    return dice()
        .pick(
            "DATE '2026-01-02'",
            "DATE '2026-01-01'",
            "DATETIME '2026-01-02T00:00:00'",
            "DATETIME '2026-01-01T12:00:00'",
            "DATETIME '2026-01-02T02:00:00+02:00'",
            "DATETIME '2026-01-01T11:00:00-13:00'");
  }

  String number(int depth) {
    int deeper = depth > 0 ? 1 : 0;
    return switch (dice()
        .weighted(
            has(Sort.NODE, Sort.EDGE) ? 30 : 0,
            has(Sort.NUMBER) ? setting.odds(25, Focus.EQUAL_VALUES, 90) : 0,
            5,
            has(Sort.NODES, Sort.EDGES, Sort.PATHS, Sort.NUMBERS)
                ? setting.odds(14, Focus.ALIASES, 60)
                : 0,
            has(Sort.PATH, Sort.SOME_PATH) ? 12 : 0,
            6 * deeper,
            setting.odds(5, Focus.EQUAL_VALUES, 30) * deeper,
            setting.mayFail() ? 14 * deeper : 0,
            4 * deeper,
            nesting > 0 ? 3 * deeper : 0)) {
      case 0 -> property(setting.numberKey(), "");
      case 1 -> variable("", Sort.NUMBER);
      case 2 -> constant();
      case 3 ->
          ofList(recent(Variable.of(visible, Sort.NODES, Sort.EDGES, Sort.PATHS, Sort.NUMBERS)));
      case 4 -> "path_length(" + variable("", Sort.PATH, Sort.SOME_PATH) + ")";
      case 5 -> "(" + number(depth - 1) + dice().pick(" + ", " - ", " * ") + number(0) + ")";
      case 6 -> "(" + number(depth - 1) + " / 2)";
      case 7 -> "(2 / (" + number(0) + " - " + number(0) + "))";
      case 8 -> choice(depth - 1);
      default -> new RandomQuery(setting, visible, nesting - 1).scalar();
    };
  }

  private String choice(int depth) {
    return switch (dice().below(6)) {
      case 0 -> "coalesce(" + number(depth) + ", " + number(0) + ")";
      case 1 -> "nullif(" + number(depth) + ", " + number(0) + ")";
      case 2 ->
          "CASE WHEN " + condition(0) + " THEN " + number(depth) + " ELSE " + number(0) + " END";
      case 3 -> "CASE " + number(0) + " WHEN 1 THEN " + number(0) + " WHEN 2 THEN 0 END";
      case 4 ->
          dice().pick("abs(%s - 2)", "mod(%s, 2)", "CAST(%s AS INT)").formatted(number(depth));
      default -> {
        Variable local = dice().fresh(Sort.NUMBER);
        yield "LET %s = (%s) IN %1$s + %s END".formatted(local, number(depth), number(0));
      }
    };
  }

  /** A number about a whole list. An aggregate may read the list's aliases as they are. */
  private String ofList(Variable list) {
    if (!list.group() || dice().percent(35)) {
      return "size(" + list + ")";
    }
    if (list.sort() == Sort.PATHS) {
      return dice().pick("sum", "max") + "(path_length(" + list + "))";
    }
    List<Variable> aliases =
        Variable.of(visible, list.sort()).stream().filter(other -> !other.group()).toList();
    if (!aliases.isEmpty() && dice().percent(60)) {
      return "count(CASE WHEN " + list + " IN " + dice().pick(aliases) + " THEN 1 END)";
    }
    if (dice().percent(15)) {
      return "count(" + dice().maybe(50, "DISTINCT ") + list + ")";
    }
    List<Variable> others = visible.stream().filter(other -> !other.group()).toList();
    return dice().pick("sum(", "sum(", "min(", "max(", "avg(", "count(")
        + dice().maybe(15, "DISTINCT ")
        + (list + "." + setting.numberKey())
        + dice().maybe(25, " + " + new RandomExpressions(setting, others, 0).number(0))
        + ")";
  }

  String time() {
    String time =
        has(Sort.TIME) && dice().percent(50)
            ? variable("", Sort.TIME)
            : dice().percent(85) ? property(setting.key("t"), moment()) : moment();
    return setting.timesAreTyped() && dice().percent(15)
        ? "(" + time + " + DURATION '" + dice().pick("P1D", "PT12H") + "')"
        : time;
  }

  private String anything() {
    return switch (dice().weighted(8, has(Sort.ANY) ? 8 : 0, 2, 2, 2, 1, 1, 1, 1, 1)) {
      case 0 -> property(setting.key("m"), "'2026-01-02'");
      case 1 -> variable("", Sort.ANY);
      case 2 -> "CAST(" + time() + " AS STRING)";
      case 3 -> "CAST(" + number(1) + " AS STRING)";
      case 4 -> dice().pick("'2026-01-02'", "'s1'", "NULL", "1", moment());
      case 5 -> "[" + number(0) + ", " + time() + "]";
      case 6 -> "{a: " + number(0) + "}";
      case 7 -> has(Sort.PATH) ? "elements(" + variable("", Sort.PATH) + ")" : time();
      case 8 -> has(Sort.EDGES) ? variable("", Sort.EDGES) + "." + setting.key("t") : time();
      default -> number(1);
    };
  }

  String numbers() {
    return switch (dice()
        .weighted(
            setting.odds(3, Focus.EQUAL_VALUES, 20),
            3,
            has(Sort.NODES, Sort.EDGES) ? 6 : 0,
            has(Sort.NUMBERS) ? 6 : 0)) {
      case 0 -> dice().pick("[1, 1.0]", "[1.0, 1, 2]", "[2, 1, NULL]", "[0, 2.0, 2]", "[1, 2]");
      case 1 -> "[" + number(0) + ", " + number(0) + "]";
      case 2 -> variable("", Sort.NODES, Sort.EDGES) + "." + setting.numberKey();
      default -> variable("", Sort.NUMBERS);
    };
  }

  String condition(int depth) {
    int deeper = depth > 0 ? 1 : 0;
    return switch (dice()
        .weighted(
            22,
            14,
            7,
            6,
            has(Sort.NODE, Sort.EDGE) ? 12 : 0,
            5,
            7 * deeper,
            6 * deeper,
            3 * deeper,
            nesting > 0 ? setting.odds(10, Focus.SUBQUERIES, 15) : 0,
            has(Sort.TRUTH) ? 4 : 0)) {
      case 0 -> number(depth + 1) + comparator() + number(0);
      case 1 -> number(1) + comparator() + constant();
      case 2 -> time() + comparator() + (dice().percent(20) ? "'2026-01-02'" : time());
      case 3 -> anything() + dice().pick(" = ", " = ", " <> ", " <= ") + anything();
      case 4 -> ofElement(recent(Variable.of(visible, Sort.NODE, Sort.EDGE)));
      case 5 ->
          number(0) + dice().pick(" IS NOT NULL", " IS NULL", " IS TYPED INT", " IN " + numbers());
      case 6 -> condition(depth - 1) + " AND " + condition(depth - 1);
      case 7 ->
          "(" + condition(depth - 1) + dice().pick(" OR ", " OR ", " XOR ") + condition(0) + ")";
      case 8 -> dice().pick("NOT (%s)", "(%s) IS NOT TRUE").formatted(condition(depth - 1));
      case 9 -> dice().maybe(30, "NOT ") + new RandomQuery(setting, visible, nesting - 1).exists();
      default -> variable("", Sort.TRUTH);
    };
  }

  private String comparator() {
    return dice().pick(" = ", " <> ", " < ", " <= ", " <= ", " > ", " >= ", " >= ");
  }

  private String ofElement(Variable element) {
    List<Variable> others = new ArrayList<>(Variable.of(visible, element.sort()));
    others.remove(element);
    String other = others.isEmpty() ? element.name() : dice().pick(others).name();
    boolean node = element.sort() == Sort.NODE;
    return switch (others.isEmpty() ? 3 + dice().below(4) : dice().below(7)) {
      case 0, 1 -> element + dice().pick(" = ", " <> ", " <> ") + other;
      case 2 -> dice().pick("same(", "all_different(") + element + ", " + other + ")";
      case 3 -> element + " IS " + dice().maybe(30, "NOT ") + "LABELED " + dice().pick("A", "B");
      case 4 -> "property_exists(" + element + ", " + setting.numberKey() + ")";
      case 5 ->
          has(element.sort().list())
              ? element + " IN " + variable("", element.sort().list())
              : "element_id(%s)%s'%s1'"
                  .formatted(element, dice().pick(" = ", " <> "), node ? "n" : "e");
      default -> {
        if (!node) {
          yield element + " IS DIRECTED";
        }
        yield has(Sort.EDGE)
            ? element
                + dice().pick(" IS SOURCE OF ", " IS DESTINATION OF ")
                + variable("", Sort.EDGE)
            : element + " IS NOT NULL";
      }
    };
  }

  /** A condition between two elements, as in an increasing chain or a window. */
  String relation(Variable before, Variable after) {
    boolean timed = dice().percent(35);
    String key =
        timed ? setting.key("t") : dice().percent(8) ? setting.key("m") : setting.numberKey();
    boolean summable = timed ? setting.timesAreTyped() : !key.equalsIgnoreCase("m");
    String step =
        timed ? dice().pick("DURATION 'P1D'", "DURATION 'PT12H'") : dice().pick("1", "2", "0.5");
    String a = before + "." + key;
    String b = after + "." + key;
    String rises =
        dice().percent(75)
            ? a + dice().pick(" < ", " <= ") + b
            : b + dice().pick(" < ", " > ", " >= ") + a;
    int sums = summable ? 1 : 0;
    return switch (dice()
        .weighted(10, 3, 4 * sums, 2 * sums, 2 * sums, 3, 2, 2, setting.mayFail() ? 8 : 0)) {
      case 0 -> rises;
      case 1 -> a + dice().pick(" = ", " = ", " <> ") + b;
      case 2 -> rises + " AND " + b + dice().pick(" <= ", " < ") + a + " + " + step;
      case 3 -> a + dice().pick(" + ", " - ") + step + dice().pick(" <= ", " < ", " >= ") + b;
      case 4 -> rises + " AND " + b + " - " + a + " <= " + step;
      case 5 -> rises + dice().pick(" AND ", " AND ", " OR ") + relation(before, after);
      case 6 -> before + "." + setting.key("k") + comparator() + after + "." + setting.key("j");
      case 7 ->
          dice()
              .pick(
                  "NOT (%s)",
                  "%s AND " + after + ".k / 2 <> 0.5", "%s AND " + before + ".k / 2 < 1")
              .formatted(rises);
      default -> "1 / (" + after + ".k - " + before + ".k) > " + dice().pick("-5", "0");
    };
  }

  /** An aggregate over rows. With {@code blind} it cannot tell how often a row occurs. */
  Typed aggregate(boolean blind) {
    List<Variable> singles = visible.stream().filter(variable -> !variable.group()).toList();
    RandomExpressions rows = new RandomExpressions(setting, singles, 0);
    String distinct = blind || dice().percent(25) ? "DISTINCT " : "";
    String number = dice().percent(70) ? rows.number(1) : overGroups(rows);
    String text =
        switch (dice().weighted(blind ? 0 : 8, 6, 5, 5, 2, 1, 1, 3)) {
          case 0 -> "count(*)";
          case 1 -> "count(" + distinct + rows.any().text() + ")";
          case 2 -> dice().pick("min(", "max(") + number + ")";
          case 3 -> "sum(" + distinct + number + ")";
          case 4 -> "avg(" + distinct + number + ")";
          case 5 ->
              // Rounded away from where a deviation is exact, since its last digits are open.
              "floor(100 * stddev_"
                  + dice().pick("pop(", "samp(")
                  + distinct
                  + number
                  + ") + 0.3719)";
          case 6 ->
              "percentile_%s(%s%s, %s)"
                  .formatted(
                      dice().pick("cont", "disc"),
                      distinct,
                      number,
                      dice().pick("0", "0.5", "0.9"));
          default -> "";
        };
    if (text.isEmpty()) {
      Sort sort = dice().percent(50) ? Sort.TIME : Sort.ANY;
      return new Typed(dice().pick("min(", "max(") + rows.of(sort) + ")", sort, false);
    }
    return new Typed(text, Sort.NUMBER, false);
  }

  private String overGroups(RandomExpressions rows) {
    List<Variable> groups = visible.stream().filter(Variable::group).toList();
    return groups.isEmpty() ? rows.number(1) : ofList(dice().pick(groups));
  }
}
