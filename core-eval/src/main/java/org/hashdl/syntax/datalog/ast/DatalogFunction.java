package org.hashdl.syntax.datalog.ast;

import java.util.Arrays;
import java.util.Locale;
import org.hashdl.plan.Builtin;
import org.jspecify.annotations.Nullable;

/** The functions of #Datalog. Each takes one argument. */
public enum DatalogFunction {
  LENGTH(Builtin.LENGTH),
  FIRST(Builtin.FIRST),
  LAST(Builtin.LAST),
  SUM(Builtin.LIST_SUM),
  MIN(Builtin.LIST_MIN),
  MAX(Builtin.LIST_MAX),
  AVG(Builtin.LIST_AVG),
  ABS(Builtin.ABS),
  LOWER(Builtin.LOWER),
  UPPER(Builtin.UPPER),
  ID(Builtin.ID),
  DATE(Builtin.DATE),
  DATETIME(Builtin.DATETIME),
  DURATION(Builtin.DURATION);

  private final Builtin builtin;
  private final String id = name().toLowerCase(Locale.ROOT);

  DatalogFunction(Builtin builtin) {
    this.builtin = builtin;
  }

  public Builtin builtin() {
    return builtin;
  }

  public String id() {
    return id;
  }

  /** Whether its argument {@code z.k} means the {@code k} of each element of the list {@code z}. */
  public boolean isAggregate() {
    return this == SUM || this == MIN || this == MAX || this == AVG;
  }

  public static @Nullable DatalogFunction byId(String id) {
    return Arrays.stream(values()).filter(f -> f.id.equals(id)).findFirst().orElse(null);
  }
}
