package org.hashdl.syntax;

import java.util.List;
import org.hashdl.graph.LabelFilter;

/** A label expression, with each label that it mentions where it is written. */
public record Labels(LabelFilter filter, List<Name> names) {
  public static final Labels ANY = new Labels(LabelFilter.ANY, List.of());
}
