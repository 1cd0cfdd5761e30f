package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.naive.gql.Setting.Focus;

/**
 * What follows a random {@code MATCH}.
 *
 * @param variables its new variables, as far as later clauses may read them
 * @param mayBeInfinite whether later clauses had better not count its rows
 */
record RandomMatch(String text, List<Variable> variables, boolean mayBeInfinite) {
  /** What keeps the table finite. */
  private enum Limit {
    QUANTIFIERS,
    MODE,
    SELECTOR,
    LENGTH,
    NOTHING
  }

  static RandomMatch next(Setting setting, List<Variable> earlier, int nesting) {
    Dice dice = setting.dice();
    Limit limit =
        Limit.values()[
            dice.weighted(
                setting.odds(70, Focus.SEARCHES, 10),
                9,
                setting.odds(14, Focus.ALIASES, 50),
                6,
                setting.odds(10, Focus.SEARCHES, 50))];
    boolean collapse =
        dice.percent(limit == Limit.QUANTIFIERS ? 8 : setting.odds(25, Focus.SEARCHES, 60));
    boolean accumulate = dice.percent(collapse ? 30 : 5);
    boolean differentEdges = dice.percent(limit == Limit.MODE ? 20 : 3);
    boolean unbounded =
        limit != Limit.QUANTIFIERS
            && (limit != Limit.SELECTOR || dice.percent(setting.odds(65, Focus.ALIASES, 20)));
    RandomPath path = new RandomPath(setting, earlier, unbounded, accumulate, collapse, nesting);
    boolean cheapest = limit == Limit.SELECTOR && dice.percent(35);
    String body = cheapest ? path.textWithCosts() : path.text();
    List<Variable> own = new ArrayList<>(path.variables());
    Variable whole = dice.percent(limit == Limit.LENGTH ? 70 : 15) ? dice.fresh(Sort.PATH) : null;
    if (whole != null) {
      own.add(whole);
    }
    List<String> conjuncts = new ArrayList<>();
    if (limit == Limit.LENGTH
        || (cheapest && dice.percent(20))
        || (limit == Limit.QUANTIFIERS && dice.percent(setting.odds(15, Focus.LISTS, 60)))) {
      own.stream()
          .filter(variable -> variable.group() || variable.sort() == Sort.PATH)
          .reduce((first, second) -> dice.percent(70) ? second : first)
          .ifPresent(measured -> conjuncts.add(bound(dice, measured)));
    }

    String mode =
        dice.maybe(
            limit == Limit.MODE && !differentEdges ? 100 : limit == Limit.NOTHING ? 0 : 12,
            dice.pick("TRAIL ", "TRAIL ", "ACYCLIC ", "SIMPLE "));
    String prefix = mode;
    if (cheapest) {
      prefix = dice.pick("ANY CHEAPEST ", "ANY CHEAPEST ", "CHEAPEST $two ", "CHEAPEST 3 ") + mode;
    } else if (limit == Limit.SELECTOR && dice.percent(45)) {
      prefix =
          dice.pick("ALL SHORTEST %s", "ALL SHORTEST %s", "SHORTEST 2 %sGROUPS ").formatted(mode);
    } else if (limit == Limit.SELECTOR) {
      prefix =
          dice.pick(
                  "ANY SHORTEST ",
                  "ANY SHORTEST ",
                  "ANY ",
                  "ANY 2 ",
                  "SHORTEST $two ",
                  "SHORTEST 3 ")
              + mode;
      if (dice.percent(70)) {
        own.retainAll(path.ends());
        Stream.ofNullable(whole)
            .forEach(p -> own.add(new Variable(p.name(), Sort.SOME_PATH, false)));
      }
    }
    boolean infinite = limit == Limit.NOTHING || (limit == Limit.LENGTH && conjuncts.isEmpty());
    if (infinite && dice.percent(95)) {
      own.removeIf(variable -> variable.group() || variable.sort() == Sort.PATH);
    }
    boolean keep = !prefix.isEmpty() && dice.percent(8);

    StringBuilder text = new StringBuilder(collapse ? "COLLAPSE " : "");
    text.append(differentEdges ? "DIFFERENT EDGES " : dice.maybe(1, "REPEATABLE ELEMENTS "));
    List<String> paths = new ArrayList<>();
    paths.add(
        (whole == null ? "" : whole + " = ")
            + (accumulate ? "ACCUMULATE " : "")
            + (keep ? "" : prefix)
            + body);
    for (int more = keep ? 0 : dice.weighted(70, 7, 1); more > 0; more--) {
      List<Variable> shared = Variable.join(earlier, Variable.of(own, Sort.NODE, Sort.EDGE));
      RandomPath other = new RandomPath(setting, shared, false, false, collapse, 0);
      paths.add(dice.below(paths.size() + 1), other.text());
      own.addAll(other.variables());
    }
    text.append(String.join(", ", paths));

    List<Variable> added =
        own.stream()
            .distinct()
            .filter(v -> earlier.stream().noneMatch(e -> e.name().equals(v.name())))
            .toList();
    text.append(keep ? " KEEP " + prefix : "");
    if (dice.percent(setting.mayFail() ? 50 : 16)) {
      String condition =
          new RandomExpressions(setting, Variable.join(earlier, added), nesting).condition(1);
      conjuncts.add(dice.below(conjuncts.size() + 1), condition);
    }
    text.append(conjuncts.isEmpty() ? "" : " WHERE " + String.join(" AND ", conjuncts));
    if (added.size() > 1 && dice.percent(4)) {
      added = dice.shuffled(added).subList(1, added.size());
      text.append(
          added.stream().map(Variable::name).collect(Collectors.joining(", ", " YIELD ", "")));
    }
    return new RandomMatch(text.toString(), added, infinite);
  }

  private static String bound(Dice dice, Variable measured) {
    String measure =
        (measured.sort() == Sort.PATH ? "path_length(" : dice.pick("size(", "size(", "count("))
            + measured
            + ")";
    return dice.pick(
            "%s <= 2",
            "%s <= 3",
            "%s < 3",
            "%s = 1",
            "%s <= 1",
            "%s = 2",
            "$two >= %s",
            "(%s = 1 OR %1$s = 3)")
        .formatted(measure);
  }
}
