package org.hashdl.lower.gql;

import java.util.Set;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Query;
import org.hashdl.syntax.gql.Unsupported;
import org.jspecify.annotations.Nullable;

/** What a query does besides giving rows. */
final class Effects {
  private static final Set<String> CHANGES = Set.of("`SET`", "`REMOVE`", "`DELETE`");

  private Effects() {}

  static boolean inserts(Query query) {
    return has(query, Clause.Insert.class);
  }

  static boolean addsElements(Query query) {
    return inserts(query) || has(query, Clause.Create.class);
  }

  /** Whether skipping it would make later queries read a wrong graph. */
  static boolean changesGraph(Unsupported part) {
    return CHANGES.contains(part.what());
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

  private static boolean has(Query query, Class<? extends Clause> kind) {
    return query.clauses().stream()
        .anyMatch(
            clause ->
                kind.isInstance(clause)
                    || (clause instanceof Clause.Call call && has(call.body(), kind))
                    || (clause instanceof Clause.Combine combine
                        && (has(combine.left(), kind) || has(combine.right(), kind))));
  }
}
