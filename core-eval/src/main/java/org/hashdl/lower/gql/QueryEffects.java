package org.hashdl.lower.gql;

import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.jspecify.annotations.Nullable;

/** Finds the side effects of a query: adding elements, and changing or switching the graph. */
final class QueryEffects {
  private static final Set<String> CHANGES = Set.of("`SET`", "`REMOVE`", "`DELETE`");

  private QueryEffects() {}

  static boolean addsElements(Query query) {
    return has(query, clause -> clause instanceof Clause.Insert || clause instanceof Clause.Create);
  }

  /** Whether later queries would read a wrong graph if this one were skipped. */
  static boolean changesGraph(Program.Item entry) {
    return has(entry.query(), Clause.Insert.class::isInstance)
        || entry.unsupported().stream().anyMatch(part -> CHANGES.contains(part.what()))
        || has(
            entry.query(),
            clause ->
                clause instanceof Clause.Opaque opaque
                    && opaque.obscures() == Clause.Obscures.GRAPH);
  }

  /** The {@code USE} that holds after it, if it has one. That of a subquery ends with it. */
  static @Nullable Clause lastUse(Query query) {
    Clause last = null;
    for (Clause clause : query.clauses()) {
      Clause use = clause instanceof Clause.Combine combine ? lastUse(combine) : clause;
      if (use instanceof Clause.UseHome
          || (use instanceof Clause.Use named && named.graph() != null)) {
        last = use;
      }
    }
    return last;
  }

  static @Nullable Clause lastUse(Clause.Combine combine) {
    Clause right = lastUse(combine.right());
    return right != null ? right : lastUse(combine.left());
  }

  private static boolean has(Query query, Predicate<Clause> kind) {
    return query.clauses().stream()
        .anyMatch(
            clause ->
                kind.test(clause)
                    || (clause instanceof Clause.Call call && has(call.body(), kind))
                    || (clause instanceof Clause.Combine combine
                        && (has(combine.left(), kind) || has(combine.right(), kind))));
  }
}
