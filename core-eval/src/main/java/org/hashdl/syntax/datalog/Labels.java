package org.hashdl.syntax.datalog;

import java.util.List;
import org.hashdl.graph.LabelFilter;

/** The labels after a {@code :}, with each name where it is written. */
public record Labels(LabelFilter filter, List<Name> names) {
  public static final Labels ANY = new Labels(LabelFilter.ANY, List.of());
}
