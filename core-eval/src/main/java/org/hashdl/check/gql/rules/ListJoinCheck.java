package org.hashdl.check.gql.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * {@code list-join}: a group or accumulated variable is declared again outside its quantifier or
 * pattern.
 */
record ListJoinCheck(QueryModel model, Set<String> reported) {
  private static final String HELP =
      "give this one a name of its own, and compare the two in a `WHERE`";

  static void run(QueryModel model) {
    model.matches.forEach(site -> new ListJoinCheck(model, new HashSet<>()).check(site));
  }

  private void check(QueryModel.MatchSite site) {
    Map<String, Declared> seen = new HashMap<>();
    for (PathPattern path : site.pattern().paths()) {
      for (Declared variable : PatternVariables.of(path).values()) {
        Binding earlier = site.before().find(variable.name().text());
        if (earlier != null) {
          boolean list = earlier.degree().isList();
          join(
              new Declared(
                  earlier.name(),
                  sortOf(earlier, variable),
                  list ? earlier.degree() : Degree.SINGLETON),
              variable);
        }
        meet(seen, variable, false);
      }
      checkEnclosing(path.variable(), path.body());
      if (!path.accumulate()) {
        path.body().flattened().forEach(this::checkParts);
      }
    }
  }

  /** What a variable of an earlier clause holds; where that is open, a node or an edge. */
  private static Sort sortOf(Binding earlier, Declared again) {
    Type one = earlier.degree().isList() ? earlier.type().items() : earlier.type();
    if (one.kind() != null) {
      return one.kind() == ElementKind.NODE ? Sort.NODE : Sort.EDGE;
    }
    return one.is(ValueType.PATH) || one.types().isEmpty() ? again.sort() : Sort.NODE;
  }

  /** A path's variable against those inside that path. */
  private void checkEnclosing(@Nullable Name path, PathExpr body) {
    Declared inner = path == null ? null : PatternVariables.of(body).get(path.text());
    if (path != null && inner != null && inner.sort() == Sort.PATH) {
      joinPaths(path, inner.name());
    }
  }

  private void checkParts(PathExpr pattern) {
    if (pattern instanceof PathExpr.Group group) {
      checkEnclosing(group.variable(), group.body());
    }
    if (pattern.parts().size() > 1) {
      Map<String, Declared> seen = new HashMap<>();
      for (PathExpr part : pattern.parts()) {
        PatternVariables.of(part)
            .values()
            .forEach(variable -> meet(seen, variable, pattern instanceof PathExpr.Union));
      }
    }
  }

  /** The branches of a union do not join, so a variable may be a list in each of them. */
  private void meet(Map<String, Declared> seen, Declared variable, boolean alternatives) {
    Declared first = seen.putIfAbsent(variable.name().text(), variable);
    if (first != null && !(alternatives && first.degree().isList() == variable.degree().isList())) {
      join(first, variable);
    }
  }

  private void joinPaths(Name first, Name second) {
    if (reported.add(second.text())) {
      model.listJoins.add(second.text());
      Diagnostic error =
          model.diagnostic(
              Code.LIST_JOIN,
              second.span(),
              Wording.code(second.text())
                  + " is declared already, and patterns cannot join on paths",
              HELP);
      model.report(error.withRelated(first.span(), "declared here first"));
    }
  }

  private void join(Declared first, Declared second) {
    if (first.sort() == Sort.PATH && second.sort() == Sort.PATH) {
      joinPaths(first.name(), second.name());
    }
    Declared list = first.degree().isList() ? first : second;
    if (!list.degree().isList() || !reported.add(second.name().text())) {
      return;
    }
    model.listJoins.add(second.name().text());
    String name = Wording.code(second.name().text());
    String why =
        list.degree() == Degree.GROUP ? "under a quantifier" : "inside an `ACCUMULATE` pattern";
    String items = list.sort().name().toLowerCase(Locale.ROOT) + "s";
    Diagnostic error =
        first.degree().isList()
            ? model
                .diagnostic(
                    Code.LIST_JOIN,
                    second.name().span(),
                    name + " is a list of " + items + ", and patterns cannot join on lists")
                .withLabel("declared again here")
                .withRelated(first.name().span(), "it is a list because it stands " + why)
            : model
                .diagnostic(
                    Code.LIST_JOIN,
                    second.name().span(),
                    "%s stands %s here, which makes it a list, but it is declared already"
                        .formatted(name, why))
                .withLabel("a list of " + items)
                .withRelated(first.name().span(), "declared here first");
    model.report(error.withHelp(HELP));
  }
}
