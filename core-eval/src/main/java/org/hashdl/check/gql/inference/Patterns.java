package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/** Helpers that inspect the syntax tree of a pattern, for name resolution and the checks. */
public final class Patterns {
  private Patterns() {}

  public static boolean repeats(PathExpr.Repeat repeat) {
    return repeat.isUnbounded() || repeat.max() > 1;
  }

  /** The variable that this very node of the tree declares. */
  public static @Nullable Name variable(PathExpr pattern) {
    return pattern instanceof PathExpr.Element atom
        ? atom.filler().variable()
        : pattern instanceof PathExpr.Group group ? group.variable() : null;
  }

  /** The {@code WHERE} and the property values of this very node of the tree. */
  public static List<Expression> conditions(PathExpr pattern) {
    if (pattern instanceof PathExpr.Element atom) {
      PathExpr.Filler filler = atom.filler();
      List<Expression> all = new ArrayList<>(Field.values(filler.properties()));
      if (filler.where() != null) {
        all.add(filler.where());
      }
      return all;
    }
    return pattern instanceof PathExpr.Group group && group.where() != null
        ? List.of(group.where())
        : List.of();
  }

  public static List<Expression> allConditions(PathExpr pattern) {
    return pattern.flattened().stream().flatMap(part -> conditions(part).stream()).toList();
  }

  public static List<PathExpr.Element> atoms(PathExpr pattern) {
    return only(PathExpr.Element.class, pattern.flattened());
  }

  public static List<PathExpr.Edge> edges(PathExpr pattern) {
    return only(PathExpr.Edge.class, pattern.flattened());
  }

  /** The items that are of a class. */
  public static <T> List<T> only(Class<T> type, List<? super T> items) {
    return items.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof Expression.And and
        ? and.operands().stream().flatMap(Patterns::conjuncts)
        : Stream.of(condition);
  }

  /** The variables whose properties an expression reads. */
  public static Set<String> owners(Expression expression) {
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
  public static @Nullable String clash(PathExpr.Edge a, PathExpr.Edge b) {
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
