package org.hashdl.plan;

import java.util.List;
import java.util.Set;
import org.hashdl.source.Location;

/**
 * A node or an edge that is to be made.
 *
 * @param ends none for a node; for an edge, its source and its destination
 */
public record ElementTemplate(
    List<String> labels, List<Entry> properties, List<Expr> ends, boolean directed) {
  /** A property, which is left out if its value is null. */
  public record Entry(String key, Expr value, Location location) {}

  public Set<String> variables() {
    Set<String> all = Expr.variablesOf(ends);
    properties.forEach(property -> all.addAll(property.value().variables()));
    return all;
  }
}
