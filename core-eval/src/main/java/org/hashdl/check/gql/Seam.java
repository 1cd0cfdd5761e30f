package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Field;
import org.hashdl.syntax.gql.GraphPattern;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.syntax.gql.PatternVariables;

/**
 * A repeated group that compares two of its edges, but not across the seam: the place where one
 * iteration ends and the next begins.
 *
 * @param comparison the first place where it does
 */
record Seam(Pattern.Repeat repeat, Span comparison, Pattern.Edge first, Pattern.Edge second) {
  static List<Seam> in(GraphPattern pattern) {
    List<Seam> seams = new ArrayList<>();
    for (PathPattern path : pattern.paths()) {
      for (Pattern part : path.body().flattened()) {
        if (part instanceof Pattern.Repeat repeat
            && Patterns.repeats(repeat)
            && !(path.accumulate() && looksBack(repeat))) {
          find(repeat).ifPresent(seams::add);
        }
      }
    }
    return seams;
  }

  private static Optional<Seam> find(Pattern.Repeat repeat) {
    List<Pattern> parts = oneIteration(repeat.body());
    Map<String, Pattern.Edge> edges = new LinkedHashMap<>();
    for (Pattern part : parts) {
      if (part instanceof Pattern.Edge edge && edge.filler().variable() != null) {
        edges.putIfAbsent(edge.filler().variable().text(), edge);
      }
    }
    for (Pattern part : parts) {
      for (Map.Entry<Span, Set<String>> comparison : comparisons(part)) {
        List<Pattern.Edge> compared =
            edges.keySet().stream()
                .filter(comparison.getValue()::contains)
                .map(edges::get)
                .toList();
        Pattern.Edge own =
            part instanceof Pattern.Edge edge && edge.filler().variable() == null ? edge : null;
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
  private static List<Pattern> oneIteration(Pattern pattern) {
    List<Pattern> parts = new ArrayList<>();
    if (!(pattern instanceof Pattern.Repeat)) {
      pattern.parts().forEach(part -> parts.addAll(oneIteration(part)));
      parts.add(pattern);
    }
    return parts;
  }

  /**
   * Each comparison at a node of the tree, with the variables whose properties it reads; "" is an
   * unnamed one.
   */
  private static List<Map.Entry<Span, Set<String>>> comparisons(Pattern part) {
    List<Map.Entry<Span, Set<String>>> all = new ArrayList<>();
    if (part instanceof Pattern.Atom atom) {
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
  private static boolean looksBack(Pattern.Repeat repeat) {
    Set<String> later = new HashSet<>(PatternVariables.of(repeat).keySet());
    for (Pattern part : oneIteration(repeat.body())) {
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
