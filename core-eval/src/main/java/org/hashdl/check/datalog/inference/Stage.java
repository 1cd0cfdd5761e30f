package org.hashdl.check.datalog.inference;

import java.util.List;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The statements that read one graph, and the block that builds the next.
 *
 * @param index from 0, which reads the input
 * @param rules the computation rules in source order, with imported ones at their {@code import}
 * @param update null in the last stage, and only there; that stage may be empty
 */
public record Stage(
    int index, List<Rule> rules, List<Query> queries, Item.@Nullable Update update) {
  public List<Rule> undamagedRules() {
    return rules.stream().filter(rule -> !rule.damaged()).toList();
  }

  public List<Rule> undamagedUpdateRules() {
    return update == null
        ? List.of()
        : update.rules().stream().filter(rule -> !rule.damaged()).toList();
  }
}
