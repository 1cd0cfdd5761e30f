package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.gql.GraphPattern;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.value.ValueType;

/**
 * {@code boundary-type}: a variable is a node in one place and an edge in another. If it is
 * something else again in one of them, that is {@code type-mismatch}.
 */
final class BoundaryTypes {
  /** A place that says what a variable is. */
  private record Use(Name name, Typing type) {}

  private BoundaryTypes() {}

  static void check(Facts facts) {
    for (Facts.MatchSite site : facts.matches) {
      Map<String, Use> first = new HashMap<>();
      Set<String> reported = new HashSet<>();
      for (Use use : uses(site.pattern())) {
        String name = use.name().text();
        Binding bound = site.before().find(name);
        if (bound != null && !bound.degree().isList() && !bound.type().types().isEmpty()) {
          first.putIfAbsent(name, new Use(bound.name(), bound.type()));
        }
        Use earlier = first.putIfAbsent(name, use);
        if (earlier != null && !facts.hasListJoin(name)) {
          conflict(earlier, use, facts)
              .filter(error -> reported.add(name))
              .ifPresent(facts::report);
        }
      }
    }
    for (Facts.Reinsertion again : facts.reinsertions) {
      Use earlier = new Use(again.binding().name(), again.binding().type());
      Optional<Diagnostic> conflict =
          conflict(
              earlier,
              new Use(again.variable(), Typing.element(again.atom().kind(), List.of())),
              facts);
      conflict
          .filter(Diagnostic::isError)
          .or(() -> described(again, facts))
          .or(() -> conflict)
          .ifPresent(facts::report);
    }
  }

  private static List<Use> uses(GraphPattern pattern) {
    List<Use> uses = new ArrayList<>();
    for (PathPattern path : pattern.paths()) {
      if (path.variable() != null) {
        uses.add(new Use(path.variable(), Typing.of(ValueType.PATH)));
      }
      for (Pattern part : path.body().flattened()) {
        if (part instanceof Pattern.Atom atom && atom.filler().variable() != null) {
          uses.add(new Use(atom.filler().variable(), Typing.element(atom.kind(), List.of())));
        } else if (part instanceof Pattern.Group group && group.variable() != null) {
          uses.add(new Use(group.variable(), Typing.of(ValueType.PATH)));
        }
      }
    }
    return uses;
  }

  private static Optional<Diagnostic> conflict(Use earlier, Use later, Facts facts) {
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
    return Optional.of(
        facts
            .at(otherKind ? Code.BOUNDARY_TYPE : Code.TYPE_MISMATCH, later.name().span(), message)
            .withSeverity(otherKind || earlier.type().certain() ? Severity.ERROR : Severity.WARNING)
            .withRelated(
                facts.source.at(earlier.name().span()),
                "it is " + earlier.type().describe() + " here")
            .withHelp(
                "a repeated variable means the same thing each time, so give this one another name"));
  }

  private static Optional<Diagnostic> described(Facts.Reinsertion again, Facts facts) {
    Pattern.Filler filler = again.atom().filler();
    if (filler.labels().names().isEmpty() && filler.properties().isEmpty()) {
      return Optional.empty();
    }
    String message =
        Wording.code(again.variable().text())
            + " exists already, so `INSERT` cannot give it labels or properties";
    return Optional.of(
        facts
            .at(Code.TYPE_MISMATCH, again.variable().span(), message)
            .withRelated(facts.source.at(again.binding().name().span()), "it is bound here")
            .withHelp("write the variable alone, or use a new name for a new element"));
  }
}
