package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.Program;
import org.jspecify.annotations.Nullable;

/** Plain questions about the syntax tree. */
final class Syntax {
  private Syntax() {}

  static List<Expression> conjuncts(@Nullable Expression condition) {
    if (condition instanceof Expression.And and) {
      return and.operands().stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    return condition == null ? List.of() : List.of(condition);
  }

  /** The variable that this very part of a pattern declares. */
  static @Nullable Name variable(PathExpr part) {
    if (part instanceof PathExpr.Element atom) {
      return atom.filler().variable();
    }
    return part instanceof PathExpr.Group group ? group.variable() : null;
  }

  /** The variables of a pattern in the order of the text, and whether each is a list outside it. */
  static Map<String, Boolean> declared(PathExpr pattern) {
    Map<String, Boolean> all = new LinkedHashMap<>();
    Name own = variable(pattern);
    if (own != null) {
      all.put(own.text(), false);
    }
    for (PathExpr part : pattern.parts()) {
      declared(part)
          .forEach((name, list) -> all.put(name, list || pattern instanceof PathExpr.Repeat));
    }
    return all;
  }

  static Map<String, Boolean> declared(PathPattern path) {
    Map<String, Boolean> all = new LinkedHashMap<>();
    if (path.variable() != null) {
      all.put(path.variable().text(), false);
    }
    Map<String, Boolean> inner = declared(path.body());
    if (path.accumulate()) {
      List<String> boundaries = List.of(boundary(path.body(), true), boundary(path.body(), false));
      inner.replaceAll((name, list) -> !boundaries.contains(name));
    }
    all.putAll(inner);
    return all;
  }

  /** The variables that every match of a pattern has. */
  static Set<String> sure(PathExpr pattern) {
    Set<String> sure = new HashSet<>();
    if (pattern instanceof PathExpr.Union) {
      sure.addAll(declared(pattern).keySet());
      pattern.parts().forEach(part -> sure.retainAll(sure(part)));
    } else if (pattern instanceof PathExpr.Repeat) {
      sure.addAll(declared(pattern).keySet());
    } else if (!(pattern instanceof PathExpr.Questioned)) {
      Stream.ofNullable(variable(pattern)).forEach(name -> sure.add(name.text()));
      pattern.parts().forEach(part -> sure.addAll(sure(part)));
    }
    return sure;
  }

  private static String boundary(PathExpr pattern, boolean first) {
    if (pattern instanceof PathExpr.Sequence || pattern instanceof PathExpr.Group) {
      return boundary(pattern.parts().get(first ? 0 : pattern.parts().size() - 1), first);
    }
    Name name = variable(pattern);
    return name == null ? "" : name.text();
  }

  /** The conditions and property values inside a pattern. */
  static List<Expression> expressions(PathExpr pattern) {
    List<Expression> all = new ArrayList<>();
    for (PathExpr part : pattern.flattened()) {
      if (part instanceof PathExpr.Element atom) {
        all.addAll(Field.values(atom.filler().properties()));
        all.addAll(conjuncts(atom.filler().where()));
      } else if (part instanceof PathExpr.Group group) {
        all.addAll(conjuncts(group.where()));
      }
    }
    return all;
  }

  /**
   * Every place where a variable is named in a part of the tree, subqueries included. A {@code
   * RETURN *} names {@code *}.
   */
  static List<Name> mentions(@Nullable Object tree) {
    List<Name> names = new ArrayList<>();
    collect(tree, names);
    return names;
  }

  private static void collect(@Nullable Object tree, List<Name> names) {
    if (tree instanceof Name name) {
      names.add(name);
    } else if (tree instanceof List<?> list) {
      list.forEach(part -> collect(part, names));
    } else if (tree != null) {
      collect(children(tree), names);
    }
  }

  private static List<?> children(Object tree) {
    if (tree instanceof Expression.Variable e) return List.of(e.name());
    if (tree instanceof Expression.Origin e) return List.of(e.owner(), e.variable());
    if (tree instanceof Expression.Exists e) return e.query().clauses();
    if (tree instanceof Expression.Scalar e) return e.query().clauses();
    if (tree instanceof Expression e) return e.operands();
    if (tree instanceof Field field) return List.of(field.value());
    if (tree instanceof PathExpr.Element atom) {
      PathExpr.Filler filler = atom.filler();
      return Arrays.asList(filler.variable(), filler.properties(), filler.where(), filler.cost());
    }
    if (tree instanceof PathExpr.Group p) return Arrays.asList(p.body(), p.where());
    if (tree instanceof PathExpr p) return p.parts();
    if (tree instanceof PathPattern p) return List.of(p.body());
    if (tree instanceof GraphPattern p) return Arrays.asList(p.paths(), p.where());
    if (tree instanceof Program.Item entry) return entry.query().clauses();
    if (tree instanceof Clause.Match c) return List.of(c.pattern());
    if (tree instanceof Clause.OptionalMatch c) return c.body().clauses();
    if (tree instanceof Clause.Filter c) return List.of(c.condition());
    if (tree instanceof Clause.Let c) return c.bindings();
    if (tree instanceof Clause.For c) return List.of(c.list());
    if (tree instanceof Clause.Call c) return c.body().clauses();
    if (tree instanceof Clause.Page c) return c.order();
    if (tree instanceof Clause.SortKey key) return List.of(key.key());
    if (tree instanceof Clause.Item item) return List.of(item.value());
    if (tree instanceof Clause.Yield c) return c.items();
    if (tree instanceof Clause.Combine c) return List.of(c.left().clauses(), c.right().clauses());
    if (tree instanceof Clause.Insert c) return c.paths();
    if (tree instanceof Clause.Create c) {
      return Arrays.asList(c.ends(), c.properties(), c.from(), c.where());
    }
    if (tree instanceof Clause.Return c) {
      return Arrays.asList(
          c.star() ? new Name("*", c.span()) : null, c.items(), c.groupBy(), c.page());
    }
    return List.of();
  }

  static boolean isInside(Name name, Span span) {
    return span.start() <= name.span().start() && name.span().end() <= span.end();
  }
}
