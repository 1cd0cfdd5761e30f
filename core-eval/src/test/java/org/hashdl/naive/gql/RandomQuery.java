package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hashdl.naive.gql.RandomExpressions.Typed;
import org.hashdl.naive.gql.Setting.Focus;

/** A random query or subquery, clause by clause. */
final class RandomQuery {
  private final Setting setting;
  private final Dice dice;
  private final List<Variable> outer;
  private final int nesting;
  private final List<String> clauses = new ArrayList<>();

  /** The columns of the table that may be read. */
  private List<Variable> own = new ArrayList<>();

  /** Whether the table may have infinitely many rows. */
  private boolean infinite;

  /** Whether it has columns that may not be read. */
  private boolean hidden;

  /** How many joins have made the table grow since it was last cut down. */
  private int joins;

  /** It sees the {@code outer} variables, and has at most so many levels of subqueries. */
  RandomQuery(Setting setting, List<Variable> outer, int nesting) {
    this.setting = setting;
    this.dice = setting.dice();
    this.outer = outer;
    this.nesting = nesting;
    this.joins = outer.isEmpty() ? 0 : 1;
  }

  String text() {
    return String.join(" ", clauses);
  }

  List<Variable> visible() {
    return Variable.join(outer, own);
  }

  RandomExpressions expressions() {
    return new RandomExpressions(setting, visible(), nesting);
  }

  /** Adds a clause, and the variables that it declares. */
  void add(String clause, List<Variable> declared) {
    clauses.add(clause);
    own.addAll(declared);
  }

  /** Goes on from the unit table. */
  void restart() {
    own = new ArrayList<>();
    infinite = false;
    hidden = false;
    joins = 0;
  }

  /** A whole query with a result. */
  RandomQuery complete() {
    if (clauses.isEmpty() && dice.percent(3)) {
      Variable constant = dice.fresh(Sort.NUMBER);
      String definition = "VALUE " + constant + " = " + expressions().number(0);
      RandomQuery rest = new RandomQuery(setting, Partial.plus(outer, constant), nesting);
      rest.add(definition, List.of());
      return rest.complete();
    }
    for (int more = dice.weighted(outer.isEmpty() ? 20 : 30, 5, 1); more >= 0; more--) {
      statement();
      if (more > 0) {
        next();
      }
    }
    return this;
  }

  String exists() {
    if (dice.percent(setting.odds(35, Focus.SUBQUERIES, 10))) {
      return "EXISTS { "
          + dice.maybe(50, "MATCH ")
          + RandomMatch.next(setting, outer, nesting).text()
          + " }";
    }
    if (dice.percent(setting.odds(45, Focus.SUBQUERIES, 75))) {
      body();
      String result =
          infinite || dice.percent(nesting > 0 ? 80 : 20)
              ? "1 AS one"
              : dice.pick(
                  "1 AS one OFFSET 1",
                  "count(*) AS n NEXT FILTER n = " + dice.below(3) + " RETURN n");
      boolean bare = result.equals("1 AS one") && dice.percent(60);
      return "EXISTS { " + text() + (bare ? "" : " RETURN " + result) + " }";
    }
    RandomQuery query = complete();
    if (dice.percent(40)) {
      query.add("NEXT FILTER " + query.expressions().condition(0) + " RETURN 1 AS one", List.of());
    }
    return "EXISTS { " + query.text() + " }";
  }

  /** A {@code VALUE} that gives a number. */
  String scalar() {
    body();
    String result;
    if (dice.percent(65)) {
      Typed aggregate;
      do {
        aggregate = expressions().aggregate(infinite);
      } while (aggregate.sort() != Sort.NUMBER);
      result = aggregate.text() + " AS one";
    } else {
      boolean unlimited = setting.mayFail() && dice.percent(30);
      result =
          expressions().number(1)
              + " AS one"
              + (unlimited ? "" : " ORDER BY one" + direction() + ", one IS TYPED INT LIMIT 1");
    }
    return "VALUE { " + text() + " RETURN " + result + " }";
  }

  private void statement() {
    // Each side of a set operation starts where the statement does.
    if (dice.percent(10)
        && (clauses.isEmpty() || clauses.get(clauses.size() - 1).startsWith("NEXT"))) {
      combination();
    } else {
      body();
      result();
    }
  }

  private void next() {
    if (dice.percent(10)) {
      List<String> items = new ArrayList<>();
      List<Variable> renamed = new ArrayList<>();
      for (Variable column : dice.shuffled(own).subList(0, 1 + dice.below(own.size()))) {
        Variable alias =
            dice.percent(50) ? column : alias(new Typed("", column.sort(), column.group()));
        items.add(alias.equals(column) ? column.name() : column + " AS " + alias);
        renamed.add(alias);
      }
      own = renamed;
      clauses.add("NEXT YIELD " + String.join(", ", items));
    } else {
      clauses.add("NEXT");
    }
  }

  /** The clauses before a result. */
  void body() {
    int count = own.isEmpty() ? 1 : 0;
    count += own.isEmpty() && outer.isEmpty() ? dice.weighted(12, 7, 2) : dice.weighted(6, 4, 1);
    if (setting.focus() == Focus.EQUAL_VALUES && visible().isEmpty() && dice.percent(60)) {
      unnest();
      clauses.add(match());
      count--;
    }
    for (int i = 0; i < count; i++) {
      clause();
      if (setting.focus() == Focus.ALIASES && !own.isEmpty() && dice.percent(50)) {
        rename();
      }
    }
    if (setting.focus() == Focus.SUBQUERIES && nesting > 0 && dice.percent(50)) {
      if (dice.percent(70)) {
        // So that the filter has several rows, and does not become part of a MATCH.
        unnest();
      }
      clauses.add("FILTER " + new RandomQuery(setting, visible(), nesting - 1).exists());
    }
  }

  private void clause() {
    int grows = joins < 1 ? 3 : joins < 2 ? 2 : joins < 3 ? 1 : 0;
    int shapes = own.isEmpty() ? 0 : 1;
    switch (dice.weighted(
        (own.isEmpty() ? 25 : 9) * grows,
        3 * grows,
        3 * grows,
        nesting > 0 ? 3 * grows : 0,
        visible().isEmpty() ? 1 : setting.odds(18, Focus.ALIASES, 5),
        10 * shapes,
        infinite ? 0 : 4 * shapes)) {
      case 0 -> clauses.add(match());
      case 1 ->
          clauses.add(
              "OPTIONAL " + (dice.percent(80) ? match() : "{ " + match() + " " + match() + " }"));
      case 2 -> unnest();
      case 3 -> call();
      case 4 -> let();
      case 5 -> clauses.add("FILTER " + expressions().condition(1));
      default -> clauses.add(page(own, List.of()));
    }
  }

  private String match() {
    return match(visible());
  }

  private String match(List<Variable> earlier) {
    RandomMatch match = RandomMatch.next(setting, earlier, nesting);
    own.addAll(match.variables());
    infinite |= match.mayBeInfinite();
    hidden |= match.mayBeInfinite() || match.text().matches(".*(ANY|SHORTEST|CHEAPEST).*");
    joins++;
    return "MATCH " + match.text();
  }

  /** An alias, and often a pattern in which it can meet the original. */
  private void rename() {
    Variable original = dice.pick(own);
    Variable alias = dice.fresh(original.sort());
    add("LET " + alias + " = " + original, List.of(alias));
    if (joins < 2 && original.sort() == Sort.NODE && dice.percent(70)) {
      clauses.add(match(List.of(original, alias)));
    }
  }

  private void let() {
    List<String> bindings = new ArrayList<>();
    for (int more = dice.weighted(4, 1); more >= 0; more--) {
      Typed value = expressions().any();
      Variable variable = dice.fresh(value.sort());
      bindings.add(variable + " = " + value.text());
      own.add(variable);
    }
    clauses.add("LET " + String.join(", ", bindings));
  }

  private void unnest() {
    RandomExpressions expressions = expressions();
    List<Variable> lists = visible().stream().filter(variable -> variable.sort().isList()).toList();
    Typed list;
    if (!lists.isEmpty() && dice.percent(60)) {
      Variable variable = dice.pick(lists);
      list = new Typed(variable.name(), variable.sort().item(), false);
    } else if (dice.percent(setting.odds(55, Focus.EQUAL_VALUES, 75))) {
      list = new Typed(expressions.numbers(), Sort.NUMBER, false);
    } else {
      Sort sort =
          dice.pick(
              List.of(Sort.TIME, Sort.ANY, expressions.has(Sort.NODE) ? Sort.NODE : Sort.TIME));
      list = new Typed("[" + expressions.of(sort) + ", " + expressions.of(sort) + "]", sort, false);
    }
    Variable item = dice.fresh(list.sort());
    add("FOR " + item + " IN " + list.text(), List.of(item));
    if (dice.percent(15)) {
      Variable position = dice.fresh(Sort.NUMBER);
      add("WITH " + dice.pick("ORDINALITY ", "OFFSET ") + position, List.of(position));
    }
    joins++;
  }

  private void call() {
    boolean imports = dice.percent(30);
    List<Variable> seen = visible().stream().filter(v -> !imports || dice.percent(70)).toList();
    RandomQuery inner = new RandomQuery(setting, seen, nesting - 1).complete();
    String head = dice.maybe(25, "OPTIONAL ") + "CALL " + (imports ? "(" + names(seen) + ") " : "");
    add(head + "{ " + inner.text() + " }", inner.own);
    infinite |= inner.infinite;
    joins++;
  }

  private void combination() {
    boolean all = !infinite && dice.percent(45);
    String operator =
        dice.percent(15)
            ? "OTHERWISE"
            : dice.pick("UNION", "UNION", "EXCEPT", "INTERSECT")
                + (all ? " ALL" : dice.maybe(20, " DISTINCT"));
    List<Variable> columns = new ArrayList<>();
    boolean sidesInfinite = false;
    for (int side = dice.weighted(9, 1) + 1; side >= 0; side--) {
      RandomQuery query = new RandomQuery(setting, outer, nesting);
      query.own.addAll(own);
      query.joins = joins;
      query.infinite = infinite;
      query.body();
      RandomExpressions expressions = query.expressions();
      List<String> items = new ArrayList<>();
      if (columns.isEmpty()) {
        for (int more = dice.weighted(3, 2); more >= 0; more--) {
          Typed value = expressions.any();
          // A list stays a group variable only if it is one on both sides, so it is made none.
          Sort sort = value.sort().isList() ? Sort.ANY : value.sort();
          columns.add(dice.fresh(sort));
          items.add(
              (value.group() ? value.text() + " || []" : value.text())
                  + " AS "
                  + columns.get(columns.size() - 1));
        }
      } else {
        dice.shuffled(columns).forEach(c -> items.add(expressions.of(c.sort()) + " AS " + c));
      }
      boolean distinct = (query.infinite && all) || dice.percent(8);
      sidesInfinite |= query.infinite && !distinct;
      clauses.add(
          query.text() + " RETURN " + (distinct ? "DISTINCT " : "") + String.join(", ", items));
      clauses.add(side > 0 ? operator : "");
    }
    own = columns;
    infinite = sidesInfinite && operator.equals("OTHERWISE");
    hidden = false;
    joins = 1;
  }

  private void result() {
    boolean blind = infinite && dice.percent(95);
    if (dice.percent(32)) {
      grouping(blind);
    } else if (!blind && !own.isEmpty() && dice.percent(4)) {
      collection();
    } else {
      projection(blind);
    }
    hidden = false;
  }

  private void projection(boolean blind) {
    List<Variable> before = visible();
    boolean first = dice.percent(blind ? 12 : 3);
    boolean distinct = (blind && !first) || dice.percent(setting.odds(25, Focus.EQUAL_VALUES, 60));
    boolean star = !hidden && !own.isEmpty() && dice.percent(8);
    List<Variable> columns = new ArrayList<>(star ? own : List.of());
    List<String> items = new ArrayList<>(star ? List.of("*") : List.of());
    for (int more = star ? -1 : dice.weighted(4, 5, 3); more >= 0; more--) {
      items.add(item(expressions().any(), columns));
    }
    String page = "";
    if (first) {
      page = (dice.percent(60) ? order(columns, List.of(), true) : "") + " LIMIT 1";
    } else if (dice.percent(22)) {
      page = page(columns, distinct ? List.of() : before);
    }
    clauses.add("RETURN " + (distinct ? "DISTINCT " : "") + String.join(", ", items) + page);
    own = columns;
    infinite &= !distinct && !first;
    joins = Math.min(joins, distinct || first ? 1 : 2);
  }

  private void grouping(boolean blind) {
    RandomExpressions expressions = expressions();
    List<Variable> columns = new ArrayList<>();
    List<String> items = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    boolean explicit = dice.percent(35);
    for (int more = dice.weighted(5, 6, 2); more > 0; more--) {
      Typed key = new RandomExpressions(setting, visible(), 0).any();
      if (explicit && dice.percent(35) && !key.text().startsWith("(")) {
        // A key that is no column, or from which one is computed.
        keys.add(key.text());
        if (key.sort() == Sort.NUMBER) {
          items.add(item(new Typed(key.text() + " / 2", Sort.NUMBER, false), columns));
        }
      } else {
        items.add(item(key, columns));
        keys.add(columns.get(columns.size() - 1).name());
      }
    }
    for (int more = dice.weighted(3, 1); more >= 0; more--) {
      Typed aggregate = expressions.aggregate(blind);
      boolean halved = aggregate.sort() == Sort.NUMBER && dice.percent(12);
      items.add(
          item(
              new Typed(aggregate.text() + (halved ? " / 2" : ""), aggregate.sort(), false),
              columns));
    }
    String groupBy =
        !explicit ? "" : " GROUP BY " + (keys.isEmpty() ? "()" : String.join(", ", keys));
    String page = dice.percent(20) ? page(columns, List.of()) : "";
    if (page.isEmpty() && dice.percent(4)) {
      page = " ORDER BY " + expressions.aggregate(blind).text() + direction();
    }
    clauses.add("RETURN " + dice.maybe(6, "DISTINCT ") + String.join(", ", items) + groupBy + page);
    own = columns;
    infinite = false;
    joins = keys.isEmpty() ? 0 : 1;
  }

  /** The rows are sorted first, so that the order of the list is determined. */
  private void collection() {
    List<Variable> elements = Variable.of(own, Sort.NODE, Sort.EDGE);
    Variable item =
        dice.fresh(
            elements.isEmpty() || dice.percent(50) ? Sort.NUMBER : dice.pick(elements).sort());
    Variable key = dice.fresh(Sort.NUMBER);
    boolean keyed = dice.percent(40);
    Variable list = dice.fresh(item.sort().list());
    clauses.add(
        "LET %s = %s, %s = %s"
                .formatted(item, expressions().of(item.sort()), key, expressions().number(0))
            + order(List.of(item), List.of(), true)
            + " RETURN %scollect_list(%s%s) AS %s"
                .formatted(keyed ? key + ", " : "", dice.maybe(30, "DISTINCT "), item, list));
    own = new ArrayList<>(keyed ? List.of(key, list) : List.of(list));
    joins = 1;
  }

  /** A variable of the table mostly keeps its name. */
  private String item(Typed value, List<Variable> columns) {
    Variable same = new Variable(value.text(), value.sort(), value.group());
    boolean kept = own.contains(same) && !columns.contains(same) && dice.percent(70);
    Variable column = kept ? same : alias(value);
    columns.add(column);
    return kept ? column.name() : value.text() + " AS " + column;
  }

  private Variable alias(Typed value) {
    return new Variable(dice.fresh(value.sort()).name(), value.sort(), value.group());
  }

  /** A page that cuts mostly sorts by all columns, so that it is determined. */
  private String page(List<Variable> columns, List<Variable> others) {
    String cut =
        dice.maybe(
            60,
            dice.pick(
                " LIMIT 1",
                " LIMIT 2",
                " LIMIT $two",
                " LIMIT 3",
                " OFFSET 1",
                " SKIP 1 LIMIT 2",
                dice.pick(" LIMIT 0", " OFFSET 2")));
    return (!cut.isEmpty() && dice.percent(10)
            ? ""
            : order(columns, others, !cut.isEmpty() && dice.percent(90)))
        + cut;
  }

  private String order(List<Variable> columns, List<Variable> others, boolean total) {
    List<String> keys = new ArrayList<>();
    List<Variable> sortable = columns.stream().filter(v -> v.sort() != Sort.SOME_PATH).toList();
    if (sortable.isEmpty() || dice.percent(others.isEmpty() ? 10 : 35)) {
      keys.add(
          new RandomExpressions(setting, Variable.join(others, columns), 0).number(1)
              + direction());
    }
    for (Variable column : dice.shuffled(sortable)) {
      if (total || keys.isEmpty() || dice.percent(40)) {
        keys.add(column + direction());
      }
    }
    return " ORDER BY " + String.join(", ", keys);
  }

  private String direction() {
    return dice.maybe(35, " DESC") + dice.maybe(12, dice.pick(" NULLS FIRST", " NULLS LAST"));
  }

  private static String names(List<Variable> variables) {
    return variables.stream().map(Variable::name).collect(Collectors.joining(", "));
  }
}
