package org.hashdl.syntax.gql.ast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/** Works out what each variable of a pattern is bound to, seen from outside that pattern. */
public final class PatternVariables {
  /** What a variable marks. */
  public enum Sort {
    NODE,
    EDGE,
    PATH
  }

  /** How many things a variable holds, from fewest to most. */
  public enum Degree {
    SINGLETON,
    /** One or null: under {@code ?}, or in only some branches of a union. */
    CONDITIONAL,
    /** A list, with an item for each iteration of the quantifiers around it. */
    GROUP,
    /** A list of all that it marks in an {@code ACCUMULATE} pattern. */
    ACCUMULATED;

    public boolean isList() {
      return this == GROUP || this == ACCUMULATED;
    }
  }

  /** A variable, named at its first declaration. */
  public record Declared(Name name, Sort sort, Degree degree) {
    Declared as(Degree other) {
      return new Declared(name, sort, other);
    }
  }

  private PatternVariables() {}

  /** The variables of a path pattern, its own path variable included, in the order of the text. */
  public static Map<String, Declared> of(PathPattern path) {
    Map<String, Declared> all = new LinkedHashMap<>();
    declare(all, path.variable(), Sort.PATH);
    Map<String, Declared> inner = of(path.body());
    if (path.accumulate()) {
      inner.replaceAll((name, declared) -> declared.as(Degree.ACCUMULATED));
      for (PathExpr.Element boundary : boundaries(path.body())) {
        Name variable = boundary.filler().variable();
        if (variable != null) {
          inner.computeIfPresent(variable.text(), (name, known) -> known.as(Degree.SINGLETON));
        }
      }
    }
    inner.forEach(all::putIfAbsent);
    return all;
  }

  /** The variables of a part of a pattern without {@code ACCUMULATE}, in the order of the text. */
  public static Map<String, Declared> of(PathExpr pattern) {
    Map<String, Declared> all = new LinkedHashMap<>();
    if (pattern instanceof PathExpr.Element atom) {
      declare(all, atom.filler().variable(), atom instanceof PathExpr.Node ? Sort.NODE : Sort.EDGE);
      return all;
    }
    if (pattern instanceof PathExpr.Group group) {
      declare(all, group.variable(), Sort.PATH);
    }
    List<Map<String, Declared>> parts = new ArrayList<>();
    pattern.parts().forEach(part -> parts.add(of(part)));
    boolean union = pattern instanceof PathExpr.Union;
    for (Map<String, Declared> part : parts) {
      part.forEach((name, declared) -> all.merge(name, declared, (a, b) -> merge(a, b, union)));
    }
    all.replaceAll(
        (name, declared) -> {
          if (pattern instanceof PathExpr.Repeat) {
            return declared.as(Degree.GROUP);
          }
          boolean mayBeMissing =
              pattern instanceof PathExpr.Questioned
                  || (union && !parts.stream().allMatch(part -> part.containsKey(name)));
          return mayBeMissing && !declared.degree().isList()
              ? declared.as(Degree.CONDITIONAL)
              : declared;
        });
    return all;
  }

  /**
   * The first and the last element as written, where they are outside every quantifier and union.
   */
  public static List<PathExpr.Element> boundaries(PathExpr body) {
    return Stream.of(outermost(body, true), outermost(body, false))
        .filter(PathExpr.Element.class::isInstance)
        .map(PathExpr.Element.class::cast)
        .distinct()
        .toList();
  }

  private static PathExpr outermost(PathExpr pattern, boolean first) {
    while (pattern instanceof PathExpr.Sequence || pattern instanceof PathExpr.Group) {
      pattern = pattern.parts().get(first ? 0 : pattern.parts().size() - 1);
    }
    return pattern;
  }

  /** In a sequence one sure declaration is enough; in a union each branch needs one. */
  private static Declared merge(Declared first, Declared second, boolean union) {
    boolean secondIsMore = second.degree().compareTo(first.degree()) > 0;
    boolean greater = union || first.degree().isList() || second.degree().isList();
    return secondIsMore == greater ? first.as(second.degree()) : first;
  }

  private static void declare(Map<String, Declared> all, @Nullable Name name, Sort sort) {
    if (name != null) {
      all.put(name.text(), new Declared(name, sort, Degree.SINGLETON));
    }
  }
}
