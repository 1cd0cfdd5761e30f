package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Hop;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.types.SchemaGraph;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.Direction;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/** Builds the {@code impossible-pattern} warning, at the part that contradicts the schema. */
public record SchemaConflicts(SourceFile source, SchemaGraph graph) {
  private record Suspect(PathExpr.Element step, Hop hop) {}

  /**
   * At most one warning for a regex.
   *
   * @param end the boundary after the regex; null where a match is not required, as under {@code
   *     not}. There, only an edge with labels is blamed: `not (x:A)` is a fair thing to ask of a B.
   */
  Optional<Diagnostic> inRegex(RegexFlow flow, @Nullable Span end) {
    if (!flow.last().isEmpty()) {
      return inPart(flow, flow.regex(), end == null);
    }
    return end == null
        ? edge(flow, flow.regex(), true)
        : clash(flow, ElementKind.EDGE, end)
            .or(() -> edge(flow, flow.regex(), false))
            .or(() -> clash(flow, ElementKind.NODE, end))
            .or(() -> whole(flow.regex()));
  }

  /**
   * An optional part that is never taken. An alternative counts only if it is impossible anywhere,
   * because {@code [e] | [^e]} is the way to say "either direction".
   */
  private Optional<Diagnostic> inPart(RegexFlow flow, PathExpr part, boolean labelledOnly) {
    if (part instanceof PathExpr.Repeat repeat && repeat.max() == 0) {
      return Optional.empty();
    }
    for (PathExpr inner : part.parts()) {
      Optional<Diagnostic> found;
      if (part instanceof PathExpr.Sequence || isTaken(flow, inner)) {
        found = inPart(flow, inner, labelledOnly);
      } else if (part instanceof PathExpr.Union) {
        RegexFlow alone = new RegexFlow(graph, inner, graph.all(), graph.all());
        found = alone.isComplete() ? inRegex(alone, null) : Optional.empty();
      } else {
        found = edge(flow, inner, labelledOnly);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Where no single step is to blame, as with an edge that cannot follow itself. */
  private Optional<Diagnostic> whole(PathExpr regex) {
    BitSet edges =
        steps(regex, ElementKind.EDGE).stream()
            .map(this::statesOf)
            .reduce(new BitSet(), SchemaGraph::either);
    List<Schema.Shape> shapes = graph.shapesOf(edges);
    if (shapes.isEmpty() || shapes.stream().anyMatch(shape -> shape.ends().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        Diagnostic.of(
                Code.IMPOSSIBLE_PATTERN,
                source.at(regex.span()),
                "no path of this graph has such nodes and edges in this order")
            .withHelp(new Hop(List.of(), shapes, Set.of(), List.of()).connections()));
  }

  private static boolean isTaken(RegexFlow flow, PathExpr part) {
    return part instanceof PathExpr.Element step
        ? !flow.at(step).isEmpty()
        : part.parts().stream().anyMatch(inner -> isTaken(flow, inner));
  }

  private Optional<Diagnostic> edge(RegexFlow flow, PathExpr part, boolean labelledOnly) {
    RegexFlow recovering = flow.recovering();
    List<Suspect> suspects = new ArrayList<>();
    for (PathExpr.Element step : steps(part, ElementKind.EDGE)) {
      if (!labelledOnly || !step.labels().names().isEmpty()) {
        BitSet before = flow.before(step).isEmpty() ? recovering.before(step) : flow.before(step);
        BitSet after = flow.after(step).isEmpty() ? recovering.after(step) : flow.after(step);
        conflict(
                graph.ends(before, true), statesOf(step), step.backward(), graph.ends(after, false))
            .ifPresent(hop -> suspects.add(new Suspect(step, hop)));
      }
    }
    return suspects.stream()
        .filter(suspect -> suspect.hop().isReversed())
        .findFirst()
        .or(() -> suspects.stream().findFirst())
        .map(this::warning);
  }

  private Diagnostic warning(Suspect suspect) {
    Span span = suspect.step().span();
    boolean reversed = suspect.hop().isReversed();
    Diagnostic warning = suspect.hop().warning(source.at(span), reversed);
    String text = source.text(span);
    String turned =
        suspect.step().backward() ? text.replaceFirst("\\^", "") : "[^" + text.substring(1);
    return reversed
        ? Suggestions.change(warning, span, turned)
            .withHelp(warning.help() + ": " + Wording.code(turned))
        : warning;
  }

  /** An edge with a {@code src} atom, a {@code tgt} atom or both. */
  Optional<Diagnostic> inAtoms(List<Atom> atoms, BitSet from, BitSet edge, BitSet to) {
    return conflict(from, edge, false, to).map(hop -> warning(atoms, hop));
  }

  private Diagnostic warning(List<Atom> atoms, Hop hop) {
    boolean leaves =
        new Hop(hop.from(), hop.edge(), hop.ways(), graph.shapesOf(graph.nodes())).isPossible();
    Span blamed = atoms.get(leaves ? atoms.size() - 1 : 0).span();
    Diagnostic warning = hop.warning(source.at(blamed), hop.isReversed());
    List<Diagnostic.Edit> edits = new ArrayList<>();
    for (Atom atom : atoms) {
      String other = atom.graphRelation() == GraphRelation.SRC ? "tgt" : "src";
      edits.add(new Diagnostic.Edit(atom.name().span(), other));
    }
    String change =
        edits.size() == 1
            ? "rite " + Wording.code(edits.get(0).replacement())
            : "rite `src` for `tgt`, and the reverse";
    return hop.isReversed()
        ? warning.withHelp(warning.help() + ": w" + change).withFix("W" + change, edits)
        : warning;
  }

  private Optional<Hop> conflict(BitSet from, BitSet edge, boolean backward, BitSet to) {
    Set<Direction> ways =
        Set.of(backward ? Direction.BACKWARD : Direction.FORWARD, Direction.UNDIRECTED);
    Hop hop = new Hop(graph.shapesOf(from), graph.shapesOf(edge), ways, graph.shapesOf(to));
    return Optional.of(hop).filter(Hop::isRuledOut);
  }

  /** Two steps or boundaries that collapse into one element, which cannot be both. */
  private Optional<Diagnostic> clash(RegexFlow flow, ElementKind kind, Span end) {
    return steps(flow.regex(), kind).stream()
        .flatMap(step -> clash(kind, flow.before(step), statesOf(step), step.span()).stream())
        .findFirst()
        .or(() -> clash(kind, flow.atEnd().get(0), flow.atEnd().get(1), end));
  }

  private Optional<Diagnostic> clash(ElementKind kind, BitSet before, BitSet own, Span span) {
    List<Schema.Shape> first = graph.shapesOf(before);
    List<Schema.Shape> second = graph.shapesOf(own);
    if (!areAll(first, kind)
        || !areAll(second, kind)
        || graph.indexesOf(before).intersects(graph.indexesOf(own))) {
      return Optional.empty();
    }
    String between =
        kind == ElementKind.NODE ? "an edge, such as `[_]`," : "a node, such as `(_)`,";
    return Optional.of(
        Diagnostic.of(Code.IMPOSSIBLE_PATTERN, source.at(span), nothingIsBoth(first, second))
            .withHelp(
                "two %ss in a row are one %s: put %s between them if they are two"
                    .formatted(kind.noun(), kind.noun(), between)));
  }

  public static String nothingIsBoth(List<Schema.Shape> first, List<Schema.Shape> second) {
    return "nothing in this graph is both %s and %s"
        .formatted(Wording.a(Hop.describe(first)), Wording.a(Hop.describe(second)));
  }

  private static boolean areAll(List<Schema.Shape> shapes, ElementKind kind) {
    return !shapes.isEmpty() && shapes.stream().allMatch(shape -> shape.kind() == kind);
  }

  private BitSet statesOf(PathExpr.Element step) {
    return graph.matching(step.kind(), step.labels().filter(), step.backward());
  }

  private static List<PathExpr.Element> steps(PathExpr part, ElementKind kind) {
    return part.steps().stream().filter(step -> step.kind() == kind).toList();
  }
}
