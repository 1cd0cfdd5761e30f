package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hashdl.naive.gql.Setting.Focus;
import org.jspecify.annotations.Nullable;

/** One random path pattern, without its prefix. */
final class RandomPath {
  private final Setting setting;
  private final Dice dice;
  private final List<Variable> earlier;
  private final boolean unbounded;
  private final boolean accumulate;
  private final boolean collapse;
  private final int nesting;

  /** The variables of the current iteration or pattern, as they are seen here. */
  private List<Variable> level = new ArrayList<>();

  /** The single variables of the levels around it. */
  private List<Variable> around = List.of();

  private int quantifiers;
  private boolean hasCosts;
  private final List<Variable> ends = new ArrayList<>();

  /** It may join with and read the {@code earlier} variables. */
  RandomPath(
      Setting setting,
      List<Variable> earlier,
      boolean unbounded,
      boolean accumulate,
      boolean collapse,
      int nesting) {
    this.setting = setting;
    this.dice = setting.dice();
    this.earlier = earlier;
    this.unbounded = unbounded;
    this.accumulate = accumulate;
    this.collapse = collapse;
    this.nesting = nesting;
  }

  /** The variables of its first and last node. */
  List<Variable> ends() {
    return ends;
  }

  /** Its variables, as later clauses see them. */
  List<Variable> variables() {
    return level.stream().map(v -> accumulate && !ends.contains(v) ? v.grouped() : v).toList();
  }

  /** For a {@code CHEAPEST} pattern. */
  String textWithCosts() {
    hasCosts = true;
    return text();
  }

  String text() {
    Variable first = end(setting.odds(60, Focus.SUBQUERIES, 85));
    Variable last = dice.percent(6) ? first : end(setting.odds(20, Focus.ALIASES, 40));
    boolean chain =
        dice.percent(unbounded ? setting.odds(35, Focus.SEARCHES, 70) : 8)
            || (accumulate && dice.percent(50));
    boolean bare = !accumulate && !chain && dice.percent(12);
    String start = bare && dice.percent(50) ? "" : node(first);
    // A condition may read the last node before it is reached.
    around = dice.percent(10) && !bare ? List.of(last) : List.of();
    String middle =
        chain ? chain() : unbounded ? loop() : dice.percent(14) && !bare ? "" : parts(2);
    around = List.of();
    String text = start + middle + (bare || middle.isEmpty() ? "" : node(last));
    return dice.percent(8) && !accumulate ? "(" + text + where(100, null) + ")" : text;
  }

  private Variable end(int chanceOfEarlier) {
    List<Variable> known = Variable.of(earlier, Sort.NODE);
    return !known.isEmpty() && dice.percent(chanceOfEarlier)
        ? dice.pick(known)
        : dice.fresh(Sort.NODE);
  }

  private String node(Variable end) {
    ends.add(end);
    return "(" + filler(end) + ")";
  }

  private String loop() {
    return (dice.percent(20) ? parts(0) + inner() : "")
        + repeat(1, true)
        + (dice.percent(20) ? inner() + parts(dice.below(2)) : "");
  }

  /** It starts and ends with an edge, on every way through it but those of zero iterations. */
  private String parts(int depth) {
    StringBuilder text = new StringBuilder(part(depth));
    for (int more = dice.weighted(setting.odds(12, Focus.ALIASES, 6), 6, depth == 2 ? 1 : 0);
        more > 0;
        more--) {
      text.append(inner()).append(part(Math.min(depth, 1)));
    }
    return text.toString();
  }

  private String inner() {
    return dice.percent(collapse ? 85 : 70) ? "(" + filler(variable(Sort.NODE)) + ")" : " ";
  }

  private String part(int depth) {
    return switch (depth == 0
        ? 0
        : dice.weighted(
            setting.odds(20, Focus.SUBQUERIES, 60), setting.odds(7, Focus.LISTS, 30), 3, 3, 3)) {
      case 0 -> edge();
      case 1 -> repeat(depth - 1, unbounded && dice.percent(30));
      case 2 -> union(depth - 1);
      case 3 -> group(depth - 1, false) + "?";
      default -> group(depth - 1, false);
    };
  }

  private String union(int depth) {
    String operator = dice.percent(30) ? " |+| " : " | ";
    String left = group(depth, false);
    if (dice.percent(15)) {
      return "(" + left + operator + left + ")";
    }
    return "(" + left + operator + (dice.percent(30) ? edge() : group(depth, false)) + ")";
  }

  /** With {@code moving} it has an edge on every way through it. */
  private String group(int depth, boolean moving) {
    Variable subpath =
        dice.percent(setting.odds(8, Focus.LISTS, 50)) ? dice.fresh(Sort.PATH) : null;
    String mode = dice.maybe(6, dice.pick("TRAIL ", "ACYCLIC ", "SIMPLE "));
    String body =
        (dice.percent(25) ? inner() : "")
            + (moving && depth > 0 ? movingPart(depth) : parts(depth))
            + (dice.percent(35) ? inner() : "");
    if (subpath != null) {
      level.add(subpath);
    }
    return "(" + (subpath == null ? "" : subpath + " = ") + mode + body + where(25, null) + ")";
  }

  private String movingPart(int depth) {
    return switch (dice.weighted(5, 2, 2, 1)) {
      case 0 -> parts(0);
      case 1 -> edge() + inner() + part(depth);
      case 2 -> union(0);
      default -> quantified(this::edge, dice.pick("{2}", "{1,2}", "{3}"));
    };
  }

  private String repeat(int depth, boolean endless) {
    String quantifier = quantifier(endless);
    if (dice.percent(6)) {
      return dice.pick("-/ A B /->", "-/ A | <B /->", "-/ !A |+| B /-", "<-/ A? B /-") + quantifier;
    }
    return quantified(
        () ->
            dice.percent(setting.odds(50, Focus.LISTS, 20))
                ? edge()
                : group(Math.max(depth, dice.below(2)), true),
        quantifier);
  }

  private String quantifier(boolean endless) {
    return endless
        ? dice.pick("+", "+", "+", "*", "*", "{2,}")
        : dice.pick("{1,2}", "{1,2}", "{0,2}", "{2}", "{1}", "{0,1}", "{1,3}", "{,1}");
  }

  private String quantified(Supplier<String> body, String quantifier) {
    if (accumulate) {
      quantifiers++;
      String text = body.get();
      quantifiers--;
      return text + quantifier;
    }
    List<Variable> outerLevel = level;
    List<Variable> outerAround = around;
    around = Variable.join(around, level.stream().filter(v -> !v.group()).toList());
    level = new ArrayList<>();
    quantifiers++;
    String text = body.get();
    quantifiers--;
    level.forEach(variable -> outerLevel.add(variable.grouped()));
    level = outerLevel;
    around = outerAround;
    return text + quantifier;
  }

  /** The ways to compare each element of a path with the one before it. */
  private String chain() {
    String arrow = dice.percent(80) ? "-[%s]->" : dice.pick("<-[%s]-", "-[%s]-");
    String label = dice.maybe(15, ":A");
    String quantifier = quantifier(unbounded);
    Sort sort = dice.percent(collapse ? 10 : 40) ? Sort.NODE : Sort.EDGE;
    Variable x = dice.fresh(sort);
    Variable y = dice.fresh(sort);
    String relation = " WHERE " + expressions().relation(x, y);
    BiFunction<@Nullable Variable, String, String> edge =
        (variable, rest) ->
            arrow.formatted((variable == null ? "" : variable) + rest + cost(variable));
    String first = edge.apply(x, label);
    String text;
    if (sort == Sort.NODE) {
      text = "((" + x + ")" + edge.apply(null, label) + "(" + y + ")" + relation + ")" + quantifier;
    } else if (accumulate) {
      String again = collapse ? "" : " WHERE " + expressions().relation(y, x);
      text =
          first
              + "(()"
              + edge.apply(y, label + relation)
              + " "
              + edge.apply(x, again)
              + ")"
              + quantifier;
    } else if (dice.percent(collapse ? 10 : 50)) {
      level.addAll(List.of(x, y.grouped()));
      return first + "(()" + edge.apply(y, label) + relation + ")" + quantifier;
    } else {
      text = "(" + first + "()" + edge.apply(y, label) + relation + ")" + quantifier;
      text = dice.percent(50) ? "(" + text + " | " + edge.apply(null, label) + ")" : text;
    }
    level.addAll(accumulate ? List.of(x, y) : List.of(x.grouped(), y.grouped()));
    return text;
  }

  private String edge() {
    String arrow =
        dice.percent(70)
            ? "-[%s]->"
            : dice.pick(
                "<-[%s]-",
                "<-[%s]-",
                "<-[%s]-",
                "-[%s]-",
                "-[%s]-",
                "<-[%s]->",
                "~[%s]~>",
                "<~[%s]~",
                dice.pick("~[%s]~", "-[%s]-"));
    Variable variable = variable(Sort.EDGE);
    String filler = filler(variable) + cost(variable);
    return " "
        + (filler.isEmpty()
            ? arrow.replaceAll("[-~]\\[%s]|\\[%s][-~]", "")
            : arrow.formatted(filler))
        + " ";
  }

  /** The keys have zeros, ties and gaps. */
  private String cost(@Nullable Variable edge) {
    if (!hasCosts || dice.percent(15)) {
      return "";
    }
    List<Variable> nodes = Variable.of(earlier, Sort.NODE);
    String other =
        !nodes.isEmpty() && dice.percent(40)
            ? dice.pick(nodes) + "." + setting.numberKey()
            : dice.pick("0", "1", "1", "0.5", "$two");
    return " COST "
        + (edge == null
            ? other
            : dice.pick("%s", "%s", "%s", "%s + %s", "%s * %s", "coalesce(%s, %s)")
                .formatted(edge + "." + setting.numberKey(), other));
  }

  private @Nullable Variable variable(Sort sort) {
    List<Variable> known = new ArrayList<>(Variable.of(level, sort));
    if (accumulate) {
      known.removeAll(ends);
    } else if (quantifiers == 0) {
      known.addAll(Variable.of(earlier, sort));
    }
    if (!known.isEmpty()
        && dice.percent(
            accumulate ? 40 : sort == Sort.NODE ? setting.odds(20, Focus.ALIASES, 60) : 6)) {
      return dice.pick(known);
    }
    return dice.percent(60) ? dice.fresh(sort) : null;
  }

  private String filler(@Nullable Variable variable) {
    String labels =
        dice.maybe(9, dice.pick(":A", ":A", ":B", ":A|B", ":!A", ":%", " IS A&B", ":!(A&B)"));
    String map = "";
    if (dice.percent(2)) {
      map =
          dice.percent(70)
              ? " {"
                  + setting.numberKey()
                  + ": "
                  + (dice.percent(60) ? expressions().constant() : expressions().number(0))
                  + "}"
              : " {" + setting.key(dice.pick("t", "m")) + ": " + expressions().time() + "}";
    }
    if (variable != null && !level.contains(variable)) {
      level.add(variable);
    }
    return (variable == null ? "" : variable.name())
        + labels
        + (map.isEmpty() ? where(variable == null ? 1 : 7, variable) : map);
  }

  private String where(int chance, @Nullable Variable own) {
    if (!dice.percent(chance)) {
      return "";
    }
    RandomExpressions expressions = expressions();
    List<Variable> elements =
        Variable.of(expressions.visible(), own == null ? Sort.EDGE : own.sort());
    if (elements.size() > 1 && dice.percent(45)) {
      Variable last = own == null ? elements.get(elements.size() - 1) : own;
      return " WHERE "
          + expressions.relation(
              dice.pick(elements.stream().filter(v -> !v.equals(last)).toList()), last);
    }
    return " WHERE " + expressions.condition(dice.below(2));
  }

  /** Conditions read no list of subpaths, and seldom one that may be endless. */
  private RandomExpressions expressions() {
    boolean lists = !unbounded || dice.percent(5);
    List<Variable> own =
        Variable.join(around, level).stream()
            .filter(v -> v.sort() != Sort.PATHS && (lists || !(v.group() || v.sort() == Sort.PATH)))
            .toList();
    return new RandomExpressions(
        setting, Variable.join(earlier, own), dice.percent(40) ? nesting : 0);
  }
}
