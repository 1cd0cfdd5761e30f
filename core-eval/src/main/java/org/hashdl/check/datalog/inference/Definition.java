package org.hashdl.check.datalog.inference;

import java.util.List;
import org.hashdl.source.Location;
import org.hashdl.syntax.datalog.ast.Rule;

/**
 * A predicate that the program defines.
 *
 * @param arity its columns without the id of the hash form, or -1 if no head could be read
 * @param stage the index of the stage that defines it
 */
public record Definition(String name, int arity, int stage, List<Rule> rules) {
  public Location location() {
    return headOf(rules.get(0));
  }

  public static Location headOf(Rule rule) {
    return rule.source().at(rule.head().span());
  }
}
