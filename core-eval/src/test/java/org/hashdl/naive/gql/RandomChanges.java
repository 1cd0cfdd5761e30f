package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random queries that add elements, and then read them. */
record RandomChanges(Setting setting) {
  String query() {
    RandomQuery query = new RandomQuery(setting, List.of(), 1);
    if (setting.dice().percent(50)) {
      insert(query);
    } else {
      create(query);
    }
    boolean ends = setting.dice().percent(25) && !query.text().endsWith("NEXT");
    return ends ? query.text() : query.complete().text();
  }

  private void insert(RandomQuery query) {
    Dice dice = setting.dice();
    if (dice.percent(75)) {
      query.add("MATCH " + smallMatch(query), List.of());
    }
    RandomExpressions expressions = query.expressions();
    List<Variable> declared = new ArrayList<>();
    StringBuilder text = new StringBuilder("INSERT " + node(expressions, declared));
    for (int more = dice.weighted(3, 6, 1); more > 0; more--) {
      Variable edge = dice.fresh(Sort.EDGE);
      declared.add(edge);
      text.append(
          dice.pick("-[%s]->", "-[%s]->", "<-[%s]-", "~[%s]~")
              .formatted(edge + filler(expressions)));
      text.append(node(expressions, declared));
    }
    if (dice.percent(12)) {
      query.add("CALL { " + text + " }", List.of());
    } else {
      query.add(text.toString(), declared);
    }
  }

  private String node(RandomExpressions expressions, List<Variable> declared) {
    if (expressions.has(Sort.NODE) && setting.dice().percent(60)) {
      return "(" + expressions.of(Sort.NODE) + ")";
    }
    Variable node = setting.dice().fresh(Sort.NODE);
    declared.add(node);
    return "(" + node + filler(expressions) + ")";
  }

  private String filler(RandomExpressions expressions) {
    List<String> properties = properties(expressions);
    return setting.dice().pick("", ":A", ":C", ":B&C")
        + (properties.isEmpty() ? "" : " {" + String.join(", ", properties) + "}");
  }

  private List<String> properties(RandomExpressions expressions) {
    List<String> properties = new ArrayList<>();
    for (String key : List.of("k", "j", "t")) {
      if (setting.dice().percent(key.equals("k") ? 80 : 30)) {
        properties.add(
            setting.key(key)
                + ": "
                + (key.equals("t") ? expressions.time() : expressions.number(1)));
      }
    }
    return properties;
  }

  private void create(RandomQuery query) {
    Dice dice = setting.dice();
    boolean fromRow = dice.percent(45);
    RandomQuery source = fromRow ? query : new RandomQuery(setting, List.of(), 1);
    String match = "MATCH " + smallMatch(source);
    RandomExpressions expressions = source.expressions();
    boolean edge = dice.percent(50);
    String items =
        Stream.concat(Stream.of(dice.pick(":C", ":C, :A")), properties(expressions).stream())
            .collect(Collectors.joining(", "));
    String head =
        edge
            ? "CREATE EDGE (%s)-[%s]->(%s)".formatted(end(expressions), items, end(expressions))
            : "CREATE NODE (" + items + ")";
    query.add(
        fromRow
            ? match
                + " "
                + head
                + " FROM ROW"
                + (dice.percent(40) ? " WHERE " + expressions.condition(1) : "")
            : head + " FROM " + match,
        List.of());
    if (dice.percent(25)) {
      // The table goes on as it is, unless a MATCH comes next.
      query.add("FILTER TRUE", List.of());
      return;
    }
    query.restart();
    if (dice.percent(20)) {
      query.add("FINISH NEXT", List.of());
      return;
    }
    Variable made = dice.fresh(edge ? Sort.EDGE : Sort.NODE);
    query.add("MATCH " + (edge ? "-[%s:C]->" : "(%s:C)").formatted(made), List.of(made));
    for (Variable origin : expressions.visible()) {
      if (origin.sort() != Sort.SOME_PATH && dice.percent(50)) {
        boolean end = origin.sort() == Sort.EDGE && dice.percent(50);
        Variable alias = dice.fresh(end ? Sort.NODE : origin.sort());
        query.add(
            "LET "
                + alias
                + " = "
                + made
                + "@"
                + origin
                + (end ? dice.pick(".source", ".destination") : ""),
            List.of(alias));
      }
    }
    if (dice.percent(35)) {
      query.add(dice.percent(50) ? "FILTER " + query.expressions().condition(0) : "", List.of());
      query.add("INSERT " + (edge ? "()-[%s]->()" : "(%s)").formatted(made), List.of());
    }
  }

  private String end(RandomExpressions expressions) {
    if (expressions.has(Sort.EDGE) && setting.dice().percent(30)) {
      return expressions.of(Sort.EDGE) + setting.dice().pick(".source", ".destination");
    }
    return setting.dice().percent(90) ? expressions.of(Sort.NODE) : "0";
  }

  /** A pattern with finitely many matches. It declares its variables in the query. */
  private String smallMatch(RandomQuery query) {
    RandomMatch match;
    do {
      match = RandomMatch.next(setting, List.of(), 0);
    } while (match.mayBeInfinite() || match.text().length() > 60);
    query.add("", match.variables());
    return match.text();
  }
}
