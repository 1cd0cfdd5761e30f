package org.hashdl.check.gql.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.value.ValueType;

/**
 * {@code boundary-type}: a variable is a node in one place and an edge in another. If it is
 * something else again in one of them, that is {@code type-mismatch}.
 */
record BoundaryTypeCheck(QueryModel model) {
  /** A place that says what a variable is. */
  private record Use(Name name, Type type) {}

  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      Map<String, Use> first = new HashMap<>();
      Set<String> reported = new HashSet<>();
      for (Use use : uses(site.pattern())) {
        String name = use.name().text();
        Binding bound = site.before().find(name);
        if (bound != null && !bound.degree().isList() && !bound.type().types().isEmpty()) {
          first.putIfAbsent(name, new Use(bound.name(), bound.type()));
        }
        Use earlier = first.putIfAbsent(name, use);
        if (earlier != null && !model.listJoins.contains(name)) {
          conflict(earlier, use).filter(error -> reported.add(name)).ifPresent(model::report);
        }
      }
    }
    for (QueryModel.Reinsertion again : model.reinsertions) {
      Use earlier = new Use(again.binding().name(), again.binding().type());
      Optional<Diagnostic> conflict =
          conflict(
              earlier, new Use(again.variable(), Type.element(again.atom().kind(), List.of())));
      conflict
          .filter(Diagnostic::isError)
          .or(() -> described(again))
          .or(() -> conflict)
          .ifPresent(model::report);
    }
  }

  private static List<Use> uses(GraphPattern pattern) {
    List<Use> uses = new ArrayList<>();
    for (PathPattern path : pattern.paths()) {
      if (path.variable() != null) {
        uses.add(new Use(path.variable(), Type.of(ValueType.PATH)));
      }
      for (PathExpr part : path.body().flattened()) {
        if (part instanceof PathExpr.Element atom && atom.filler().variable() != null) {
          uses.add(new Use(atom.filler().variable(), Type.element(atom.kind(), List.of())));
        } else if (part instanceof PathExpr.Group group && group.variable() != null) {
          uses.add(new Use(group.variable(), Type.of(ValueType.PATH)));
        }
      }
    }
    return uses;
  }

  private Optional<Diagnostic> conflict(Use earlier, Use later) {
    ElementKind kind = earlier.type().kind();
    boolean otherKind = kind != null && later.type().kind() != null && kind != later.type().kind();
    if (!otherKind && !earlier.type().isNone(later.type().types())) {
      return Optional.empty();
    }
    String message =
        "%s is %s, so it cannot be %s too"
            .formatted(
                Wording.code(later.name().text()),
                earlier.type().describe(),
                later.type().describe());
    Diagnostic error =
        model.diagnostic(
            otherKind ? Code.BOUNDARY_TYPE : Code.TYPE_MISMATCH,
            later.name().span(),
            message,
            "a repeated variable means the same thing each time, so give this one another name");
    return Optional.of(
        error
            .withSeverity(otherKind || earlier.type().certain() ? Severity.ERROR : Severity.WARNING)
            .withRelated(earlier.name().span(), "it is " + earlier.type().describe() + " here"));
  }

  private Optional<Diagnostic> described(QueryModel.Reinsertion again) {
    PathExpr.Filler filler = again.atom().filler();
    if (filler.labels().names().isEmpty() && filler.properties().isEmpty()) {
      return Optional.empty();
    }
    String message =
        Wording.code(again.variable().text())
            + " exists already, so `INSERT` cannot give it labels or properties";
    Diagnostic error =
        model.diagnostic(
            Code.TYPE_MISMATCH,
            again.variable().span(),
            message,
            "write the variable alone, or use a new name for a new element");
    return Optional.of(error.withRelated(again.binding().name().span(), "it is bound here"));
  }
}
