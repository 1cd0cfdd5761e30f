package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Field;
import org.hashdl.syntax.gql.Labels;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Pattern;
import org.jspecify.annotations.Nullable;

/** Small questions about the syntax tree of a pattern, for the binders and the checks. */
final class Patterns {
  private Patterns() {}

  static boolean repeats(Pattern.Repeat repeat) {
    return repeat.isUnbounded() || repeat.max() > 1;
  }

  /** The variable that this very node of the tree declares. */
  static @Nullable Name variable(Pattern pattern) {
    return pattern instanceof Pattern.Atom atom
        ? atom.filler().variable()
        : pattern instanceof Pattern.Group group ? group.variable() : null;
  }

  /** The {@code WHERE} and the property values of this very node of the tree. */
  static List<Expression> conditions(Pattern pattern) {
    if (pattern instanceof Pattern.Atom atom) {
      Pattern.Filler filler = atom.filler();
      List<Expression> all = new ArrayList<>(Field.values(filler.properties()));
      if (filler.where() != null) {
        all.add(filler.where());
      }
      return all;
    }
    return pattern instanceof Pattern.Group group && group.where() != null
        ? List.of(group.where())
        : List.of();
  }

  static List<Expression> allConditions(Pattern pattern) {
    return pattern.flattened().stream().flatMap(part -> conditions(part).stream()).toList();
  }

  static List<Pattern.Atom> atoms(Pattern pattern) {
    return only(Pattern.Atom.class, pattern.flattened());
  }

  static List<Pattern.Edge> edges(Pattern pattern) {
    return only(Pattern.Edge.class, pattern.flattened());
  }

  /** The items that are of a class. */
  static <T> List<T> only(Class<T> type, List<? super T> items) {
    return items.stream().filter(type::isInstance).map(type::cast).toList();
  }

  static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof Expression.And and
        ? and.operands().stream().flatMap(Patterns::conjuncts)
        : Stream.of(condition);
  }

  /** The variables whose properties an expression reads. */
  static Set<String> owners(Expression expression) {
    Set<String> owners = new LinkedHashSet<>();
    for (Expression part : expression.flattened()) {
      if ((part instanceof Expression.Property || part instanceof Expression.Origin)
          && part.operands().get(0) instanceof Expression.Variable owner) {
        owners.add(owner.name().text());
      }
    }
    return owners;
  }

  /** Why one edge cannot be what both patterns describe, or null if it can. */
  static @Nullable String clash(Pattern.Edge a, Pattern.Edge b) {
    if (Collections.disjoint(a.directions(), b.directions())) {
      return "opposite directions";
    }
    Labels first = a.filler().labels();
    Labels second = b.filler().labels();
    return needsNamedLabel(first)
            && needsNamedLabel(second)
            && Collections.disjoint(texts(first), texts(second))
        ? "different labels"
        : null;
  }

  private static boolean needsNamedLabel(Labels labels) {
    return !labels.filter().matches(Set.of()) && !labels.filter().matches(Set.of("\0"));
  }

  private static List<String> texts(Labels labels) {
    return labels.names().stream().map(Name::text).toList();
  }
}
