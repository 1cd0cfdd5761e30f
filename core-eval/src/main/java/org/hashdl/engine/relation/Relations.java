package org.hashdl.engine.relation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.plan.Relation;
import org.jspecify.annotations.Nullable;

/** The predicates of a run. */
public final class Relations {
  private final Map<Relation.Key, Derivations> byKey = new HashMap<>();

  public Relations(List<Relation> relations) {
    relations.forEach(relation -> byKey.put(relation.key(), new Derivations(relation)));
  }

  /** The form of a predicate that takes no inputs, if the plan has it. */
  public @Nullable Derivations whole(String name) {
    return byKey.get(new Relation.Key(name, List.of()));
  }

  public Derivations get(Relation.Key key) {
    return Objects.requireNonNull(byKey.get(key), key::toString);
  }
}
