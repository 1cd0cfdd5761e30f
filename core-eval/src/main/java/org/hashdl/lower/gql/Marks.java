package org.hashdl.lower.gql;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Regex;

/** The conventions for the marks of GQL variables in a regex. */
final class Marks {
  private static final Expr HERE = new Expr.Variable(Regex.HERE);

  private Marks() {}

  /**
   * What a singleton becomes where it has its value already. The place still tells matches apart,
   * so it gets a mark, of another name.
   *
   * @param holder the mark or the variable that has the value
   */
  static List<Regex> join(String variable, String holder) {
    return List.of(
        new Regex.Test(new Expr.Compare(Expr.Comparator.EQUAL, HERE, new Expr.Variable(holder))),
        new Regex.Mark(again(variable)));
  }

  static String again(String variable) {
    return variable + "·again";
  }

  static boolean isJoin(Regex.Test test) {
    return test.condition() instanceof Expr.Compare compare && compare.left().equals(HERE);
  }

  /** The variables that the tests of a regex read. */
  static Set<String> readIn(Regex regex) {
    Set<String> read = new LinkedHashSet<>();
    for (Regex part : regex.flattened()) {
      if (part instanceof Regex.Test test) {
        read.addAll(test.condition().variables());
      }
    }
    return read;
  }

  /** The regex with other items in the place of each mark. */
  static Regex replace(Regex regex, Function<Regex.Mark, List<Regex>> replacement) {
    return regex.replace(
        item -> item instanceof Regex.Mark mark ? replacement.apply(mark) : List.of(item));
  }
}
