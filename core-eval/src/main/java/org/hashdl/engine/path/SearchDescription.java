package org.hashdl.engine.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hashdl.engine.path.search.Method;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Tuning;

/** Says how a search will run, as far as the plan decides it. */
public final class SearchDescription {
  private SearchDescription() {}

  public static List<String> of(RowStep.Search search) {
    PathQuery query = search.query();
    List<String> lines = new ArrayList<>();
    boolean reversed = search.backward() && PathMatchers.canReverse(query);
    if (search.backward() && !reversed) {
      lines.add(
          "its conditions cannot be read backward, so it runs forward from every start, once");
    }
    try {
      PathMatchers.Fast fast = PathMatchers.fast(query, reversed, Tuning.DEFAULT);
      if (fast == null) {
        lines.add(
            query.needsPaths()
                ? "by trimming the product of the graph and an interpreted automaton"
                : "by interpreting an automaton");
      } else {
        Set<String> keys = Method.sortKeys(fast.automaton());
        lines.add(
            fast.method().description
                + (keys.isEmpty() ? "" : ", over lists sorted by " + String.join(", ", keys)));
      }
    } catch (LimitExceeded tooLarge) {
      lines.add(String.valueOf(tooLarge.getMessage()));
    }
    return lines;
  }
}
