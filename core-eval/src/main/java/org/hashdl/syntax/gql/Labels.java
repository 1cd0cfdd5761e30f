package org.hashdl.syntax.gql;

import java.util.List;
import org.hashdl.graph.LabelFilter;

/**
 * A label expression.
 *
 * @param names the labels that it mentions
 */
public record Labels(LabelFilter filter, List<Name> names) {
  public static final Labels ANY = new Labels(LabelFilter.ANY, List.of());
}
