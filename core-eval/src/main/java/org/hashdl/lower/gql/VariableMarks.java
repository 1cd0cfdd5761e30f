package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Regex;
import org.hashdl.source.Location;
import org.hashdl.value.Value;

/** How GQL variables are encoded as marks, the names that a regex puts on a path's elements. */
final class VariableMarks {
  private static final Expr HERE = new Expr.Variable(Regex.HERE);

  private VariableMarks() {}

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

  /** The {@link #join} if an earlier place has set the holder, and else these first marks. */
  static Regex joinOrMark(String variable, String holder, List<Regex> marks, Location location) {
    Expr unset =
        new Expr.Call(Builtin.IS_NULL, List.of(new Expr.Variable(holder)), false, location);
    Expr hereIfUnset = new Expr.Case(List.of(unset), List.of(HERE), new Expr.Constant(Value.NULL));
    List<Regex> first = new ArrayList<>(marks);
    first.add(0, new Regex.Test(new Expr.Compare(Expr.Comparator.EQUAL, HERE, hereIfUnset)));
    return new Regex.Choice(
        List.of(new Regex.Sequence(first), new Regex.Sequence(join(variable, holder))));
  }

  /** The mark on every place of a variable that occurs more than once. */
  static String again(String variable) {
    return variable + Regex.ONCE;
  }

  /** The list that has an item for each of these marks. */
  static String countedBy(String mark) {
    return mark.endsWith(Regex.END) ? mark.substring(0, mark.length() - Regex.END.length()) : mark;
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
