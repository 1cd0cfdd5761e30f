package org.hashdl.plan;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The six predicates that make up a graph. */
public enum GraphRelation {
  NODE,
  EDGE,
  SRC,
  TGT,
  LAB,
  PROP;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<GraphRelation> byId(String id) {
    return Arrays.stream(values()).filter(relation -> relation.id().equals(id)).findFirst();
  }
}
