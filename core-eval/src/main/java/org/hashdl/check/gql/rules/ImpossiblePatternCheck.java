package org.hashdl.check.gql.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.Hop;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.ShapeInference;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema.Shape;
import org.hashdl.plan.Direction;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PathExpr;

/** {@code impossible-pattern}: no path of the graph has the labels that a pattern asks for. */
record ImpossiblePatternCheck(QueryModel model) {
  /** Each try infers the shapes again. */
  private static final int MOST_EDGES_TRIED = 6;

  private static final int MOST_PARTS_TRIED = 16;

  private static final java.util.regex.Pattern ARROW =
      java.util.regex.Pattern.compile("(?s)<?\\s*[-~]\\s*(?:(\\[.*\\])\\s*[-~]\\s*)?>?");

  void run() {
    for (ShapeInference whole : model.inferences) {
      whole.paths().forEach(path -> path.flattened().forEach(part -> checkLabels(part, whole)));
      // A part that may be left out is reported only if it is impossible wherever it stands.
      Stream<ShapeInference> parts =
          whole.paths().stream()
              .flatMap(ImpossiblePatternCheck::optionalParts)
              .limit(MOST_PARTS_TRIED)
              .map(whole::ofPart);
      Optional<ShapeInference> failed =
          whole.failures().isEmpty()
              ? parts.filter(part -> !part.failures().isEmpty()).findFirst()
              : Optional.of(whole);
      failed.map(inference -> warning(inference)).ifPresent(model::warn);
    }
  }

  /** Labels that the graph has, but never together. */
  private void checkLabels(PathExpr part, ShapeInference inference) {
    if (!(part instanceof PathExpr.Element atom
            && atom.filler().labels().filter() instanceof LabelFilter.All all)
        || all.operands().size() < 2
        || !all.operands().stream().allMatch(LabelFilter.Named.class::isInstance)
        || !inference.labelled(atom).isEmpty()
        || !inference.hasKnownLabels(atom)) {
      return;
    }
    List<Name> labels = atom.filler().labels().names();
    Span span = labels.get(0).span().through(labels.get(labels.size() - 1).span());
    String written = model.text(span);
    Diagnostic warning =
        model.diagnostic(
            Code.IMPOSSIBLE_PATTERN,
            span,
            "no %s has %s together"
                .formatted(
                    atom.kind().noun(), Wording.codes(labels.stream().map(Name::text).toList())),
            "for any one of them, write `|` in place of `&`");
    String either =
        labels.stream().map(label -> model.text(label.span())).collect(Collectors.joining("|"));
    boolean plain = written.replaceAll("\\s*&\\s*", "|").equals(either);
    model.warn(plain ? Suggestions.change(warning, span, either) : warning);
  }

  private static Stream<PathExpr> optionalParts(PathExpr path) {
    return path.flattened().stream()
        .filter(
            part ->
                part instanceof PathExpr.Union
                    || part instanceof PathExpr.Questioned
                    || (part instanceof PathExpr.Repeat repeat && repeat.min() == 0))
        .flatMap(part -> part.parts().stream())
        .filter(part -> !(part instanceof PathExpr.Element));
  }

  private Diagnostic warning(ShapeInference inference) {
    List<ShapeInference.Failure> failures = inference.failures();
    ShapeInference.Failure blamed = failures.get(failures.size() - 1);
    for (int i = failures.size() - 1, tried = 0; i >= 0 && tried < MOST_EDGES_TRIED; i--, tried++) {
      if (failures.get(i).atom() instanceof PathExpr.Edge edge && failures.get(i).hop() != null) {
        Optional<Set<Direction>> remedy = remedy(inference, edge);
        if (remedy.isPresent()) {
          return ofEdge(edge, Objects.requireNonNull(failures.get(i).hop()), remedy.get());
        }
      }
    }
    return otherEdge(inference, blamed)
        .orElseGet(
            () ->
                blamed.atom() instanceof PathExpr.Edge edge && blamed.hop() != null
                    ? ofEdge(edge, blamed.hop(), Set.of())
                    : ofElement(blamed));
  }

  /** Other directions, with which the pattern is possible, or at least up to a later edge. */
  private static Optional<Set<Direction>> remedy(ShapeInference inference, PathExpr.Edge edge) {
    return Hop.alternativesTo(edge.directions()).stream()
        .filter(
            ways -> {
              ShapeInference turned = inference.turning(edge, ways);
              List<ShapeInference.Failure> left = turned.failures();
              PathExpr.Element last = left.isEmpty() ? null : left.get(left.size() - 1).atom();
              return last == null
                  || (last instanceof PathExpr.Edge && last.span().start() > edge.span().start());
            })
        .findFirst();
  }

  /** An edge near the place that no path gets past, if turning it makes the pattern possible. */
  private Optional<Diagnostic> otherEdge(ShapeInference inference, ShapeInference.Failure blamed) {
    int stuck = blamed.atom().span().start();
    List<PathExpr.Edge> nearest =
        inference.paths().stream()
            .flatMap(path -> Patterns.edges(path).stream())
            .filter(edge -> edge.span().start() != stuck)
            .sorted(Comparator.comparingInt(edge -> Math.abs(edge.span().start() - stuck)))
            .limit(MOST_EDGES_TRIED)
            .toList();
    for (PathExpr.Edge edge : nearest) {
      Set<Direction> opposite = Direction.opposites(edge.directions());
      ShapeInference turned = inference.turning(edge, opposite);
      Hop walked = turned.failures().isEmpty() ? turned.hopOf(edge) : null;
      Hop written =
          walked == null
              ? null
              : new Hop(walked.from(), inference.labelled(edge), edge.directions(), walked.to());
      if (written != null && !written.isPossible()) {
        return Optional.of(ofEdge(edge, written, opposite));
      }
    }
    return Optional.empty();
  }

  private Diagnostic ofEdge(PathExpr.Edge edge, Hop hop, Set<Direction> remedy) {
    boolean reversed = remedy.equals(Direction.opposites(edge.directions()));
    Diagnostic warning = hop.warning(model.at(edge.span()), reversed);
    Matcher arrow = ARROW.matcher(model.text(edge.span()));
    if (remedy.isEmpty() || !arrow.matches()) {
      return warning;
    }
    String dash = remedy.contains(Direction.UNDIRECTED) ? "~" : "-";
    String written =
        (remedy.contains(Direction.BACKWARD) ? "<" : "")
            + dash
            + (arrow.group(1) == null ? "" : arrow.group(1) + dash)
            + (remedy.contains(Direction.FORWARD) ? ">" : "");
    return warning.withFix(
        reversed ? "Turn the arrow round" : "Change to " + Wording.code(written),
        edge.span(),
        written);
  }

  private Diagnostic ofElement(ShapeInference.Failure failure) {
    PathExpr.Element atom = failure.atom();
    List<Shape> reached = failure.reached();
    String what = SchemaChecks.describe(reached);
    String message =
        what.startsWith("`")
            ? "the rest of the query makes this "
                + Wording.a(what)
                + ", and none of those matches "
                + model.code(atom.span())
            : "no " + what + " that fits the rest of the query matches " + model.code(atom.span());
    Set<String> labels = new TreeSet<>();
    reached.forEach(shape -> labels.addAll(shape.labels()));
    return model.diagnostic(
        Code.IMPOSSIBLE_PATTERN,
        atom.span(),
        message,
        (labels.isEmpty()
                ? "it can have no label here"
                : "here it can have the labels " + Wording.codes(labels))
            + "; check the directions of the edges at it, and whether it is meant to be the same "
            + atom.kind().noun());
  }
}
