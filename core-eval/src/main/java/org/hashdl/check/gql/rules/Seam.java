package org.hashdl.check.gql.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;

/**
 * A repeated group that compares two of its edges, but not across the seam: the place where one
 * iteration ends and the next begins.
 *
 * @param comparison the first place where it does
 */
record Seam(PathExpr.Repeat repeat, Span comparison, PathExpr.Edge first, PathExpr.Edge second) {
  static List<Seam> in(GraphPattern pattern) {
    List<Seam> seams = new ArrayList<>();
    for (PathPattern path : pattern.paths()) {
      for (PathExpr part : path.body().flattened()) {
        if (part instanceof PathExpr.Repeat repeat
            && Patterns.repeats(repeat)
            && !(path.accumulate() && looksBack(repeat))) {
          find(repeat).ifPresent(seams::add);
        }
      }
    }
    return seams;
  }

  private static Optional<Seam> find(PathExpr.Repeat repeat) {
    List<PathExpr> parts = oneIteration(repeat.body());
    Map<String, PathExpr.Edge> edges = new LinkedHashMap<>();
    for (PathExpr part : parts) {
      if (part instanceof PathExpr.Edge edge && edge.filler().variable() != null) {
        edges.putIfAbsent(edge.filler().variable().text(), edge);
      }
    }
    for (PathExpr part : parts) {
      for (Map.Entry<Span, Set<String>> comparison : comparisons(part)) {
        List<PathExpr.Edge> compared =
            edges.keySet().stream()
                .filter(comparison.getValue()::contains)
                .map(edges::get)
                .toList();
        PathExpr.Edge own =
            part instanceof PathExpr.Edge edge && edge.filler().variable() == null ? edge : null;
        if (own != null && compared.size() == 1 && comparison.getValue().contains("")) {
          compared = List.of(compared.get(0), own);
        }
        // Edges that differ by label or direction play different roles, and are meant in pairs.
        if (compared.size() > 1 && Patterns.clash(compared.get(0), compared.get(1)) == null) {
          return Optional.of(
              new Seam(repeat, comparison.getKey(), compared.get(0), compared.get(1)));
        }
      }
    }
    return Optional.empty();
  }

  /** What a pattern is made of, without what inner quantifiers repeat. */
  private static List<PathExpr> oneIteration(PathExpr pattern) {
    List<PathExpr> parts = new ArrayList<>();
    if (!(pattern instanceof PathExpr.Repeat)) {
      pattern.parts().forEach(part -> parts.addAll(oneIteration(part)));
      parts.add(pattern);
    }
    return parts;
  }

  /**
   * Each comparison at a node of the tree, with the variables whose properties it reads; "" is an
   * unnamed one.
   */
  private static List<Map.Entry<Span, Set<String>>> comparisons(PathExpr part) {
    List<Map.Entry<Span, Set<String>>> all = new ArrayList<>();
    if (part instanceof PathExpr.Element atom) {
      Name own = atom.filler().variable();
      for (Field property : atom.filler().properties()) {
        Set<String> owners = new HashSet<>(Patterns.owners(property.value()));
        owners.add(own == null ? "" : own.text());
        all.add(Map.entry(property.name().span().through(property.value().span()), owners));
      }
    }
    Patterns.conditions(part).stream()
        .flatMap(condition -> condition.flattened().stream())
        .filter(Expression.Compare.class::isInstance)
        .forEach(compare -> all.add(Map.entry(compare.span(), Patterns.owners(compare))));
    return all;
  }

  /**
   * Under {@code ACCUMULATE}, a condition that reads a variable before its mark sees the iteration
   * before.
   */
  private static boolean looksBack(PathExpr.Repeat repeat) {
    Set<String> later = new HashSet<>(PatternVariables.of(repeat).keySet());
    for (PathExpr part : oneIteration(repeat.body())) {
      Name variable = Patterns.variable(part);
      if (variable != null) {
        later.remove(variable.text());
      }
      if (Patterns.conditions(part).stream()
          .anyMatch(c -> !Collections.disjoint(Patterns.owners(c), later))) {
        return true;
      }
    }
    return false;
  }
}
