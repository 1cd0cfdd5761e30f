package org.hashdl.syntax.gql.ast;

import java.util.List;
import org.hashdl.syntax.Name;

/** A named value: {@code key: value} in a map, or {@code name = value} after {@code LET}. */
public record Field(Name name, Expression value) {
  public static List<Expression> values(List<Field> fields) {
    return fields.isEmpty() ? List.of() : fields.stream().map(Field::value).toList();
  }
}
