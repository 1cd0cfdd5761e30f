package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;

/** Lowers part of a path pattern to a search, once it is known which variables are read later. */
final class SearchLowering {
  private final LoweredPath path;
  private final String start;
  private final String end;
  private final Set<String> ends;
  private final boolean isWholePath;
  private final Restrictor restrictor;
  private final QueryContext context;
  private final Location location;
  private final Regex regex;

  /** A search for a piece of a path; {@code ends} has all variables of its start and its end. */
  SearchLowering(
      LoweredPath path,
      Regex piece,
      boolean isWholePath,
      String start,
      String end,
      Set<String> ends,
      Restrictor restrictor,
      QueryContext context) {
    this.path = path;
    this.start = start;
    this.end = end;
    this.ends = ends;
    this.isWholePath = isWholePath;
    this.restrictor = restrictor;
    this.context = context;
    this.location = context.at(path.syntax().span());
    this.regex =
        withTestsInPlace(
            VariableMarks.readIn(piece).contains(path.variable())
                ? new Regex.Sequence(
                    List.of(new Regex.Subpath(piece, Restrictor.WALK, path.variable())))
                : piece);
    for (Regex part : regex.flattened()) {
      if (part instanceof Regex.Test test) {
        test.lists().forEach(this::requireListOfElements);
      }
    }
  }

  /** The variables that must be bound before it. */
  Set<String> reads() {
    Set<String> reads = regex.outerVariables();
    reads.addAll(path.selector().outerVariables());
    return reads;
  }

  List<String> endVariables() {
    return List.of(start, end);
  }

  /** The variables that it can bind besides its ends. */
  List<String> offers() {
    Set<String> offered = regex.ownVariables();
    offered.retainAll(path.declared().keySet());
    offered.removeAll(ends);
    if (isWholePath) {
      offered.add(path.variable());
    }
    return List.copyOf(offered);
  }

  /**
   * The step.
   *
   * @param filters the conditions that every row of the {@code MATCH} must pass
   */
  RowStep.Search step(Predicate<String> wanted, boolean duplicates, List<Expr> filters) {
    List<PathQuery.Output> outputs = offers().stream().filter(wanted).map(this::output).toList();
    PathQuery.Selector selector = path.selector();
    Set<String> annotations = new LinkedHashSet<>();
    if (duplicates
        || (selector.kind() != PathQuery.Selector.Kind.SHORTEST_GROUPS && selector.count() > 1)) {
      annotations.addAll(regex.ownVariables());
      annotations.retainAll(path.annotations());
    }
    List<Expr> bounding = context.tuning().uses(Optimization.LENGTH_BOUND) ? filters : List.of();
    int maxEdges = maxEdges(bounding);
    // A list that some iterations skip bounds no length, but may still rule out every cycle.
    boolean counts =
        restrictor == Restrictor.WALK
            && selector.equals(PathQuery.Selector.ALL)
            && (maxEdges == PathQuery.UNBOUNDED
                ? regex.repeatsMoreThan(Integer.MAX_VALUE)
                : LengthBound.isLoose(regex, path.remarking()));
    Regex tested =
        counts
            ? LengthBound.of(bounding, path::isList, context).counting(regex, bounding, location)
            : regex;
    Set<String> used = VariableMarks.readIn(tested);
    used.addAll(annotations);
    used.addAll(selector.costMarks());
    outputs.forEach(output -> used.add(output.name()));
    return new RowStep.Search(
        new PathQuery(
            VariableMarks.replace(
                tested, mark -> used.contains(mark.name()) ? List.of(mark) : List.of()),
            start,
            end,
            restrictor,
            selector,
            outputs,
            new PathQuery.Counting(duplicates, annotations, path.remarking()),
            maxEdges,
            PathUse.WHOLE,
            location));
  }

  private PathQuery.Output output(String variable) {
    Declared declared = path.declared().get(variable);
    PathQuery.Shape shape;
    if (declared == null || variable.equals(path.variable())) {
      shape = PathQuery.Shape.PATH;
    } else if (declared.sort() == Sort.PATH) {
      shape = declared.degree().isList() ? PathQuery.Shape.SUBPATHS : PathQuery.Shape.SUBPATH;
    } else {
      shape = declared.degree().isList() ? PathQuery.Shape.LIST : PathQuery.Shape.ELEMENT;
    }
    return new PathQuery.Output(variable, shape, variable);
  }

  /**
   * Of the later conditions, only a length commutes with a selector that takes the shortest first,
   * and none with one that takes the cheapest.
   */
  private int maxEdges(List<Expr> later) {
    List<Expr> filters =
        path.selector().kind() == PathQuery.Selector.Kind.CHEAPEST ? List.of() : later;
    List<Expr> own = new ArrayList<>();
    for (Regex item : path.syntax().accumulate() ? List.<Regex>of() : regex.parts()) {
      if (item instanceof Regex.Test test) {
        own.add(test.condition());
      }
    }
    LengthBound ofAll =
        LengthBound.of(
            Stream.concat(own.stream(), filters.stream()).toList(), path::isList, context);
    LengthBound ofLists =
        path.syntax().isSelective() ? LengthBound.of(own, path::isList, context) : ofAll;
    return Math.min(ofAll.ofPath(path.variable()), ofLists.of(regex, path.remarking()));
  }

  /** A variable that must be read before its place is bound first, and then joined there. */
  private Regex withTestsInPlace(Regex written) {
    Set<String> accumulated = new HashSet<>();
    path.declared()
        .forEach(
            (name, declared) -> {
              if (declared.degree() == Degree.ACCUMULATED) {
                accumulated.add(name);
              }
            });
    ConditionPlacement.Placed placed =
        ConditionPlacement.place(written, accumulated, context, location);
    if (placed.tooLate().isEmpty()) {
      return placed.regex();
    }
    placed.tooLate().forEach(this::requireBindableFirst);
    return withTestsInPlace(
        VariableMarks.replace(
            written,
            mark ->
                placed.tooLate().contains(mark.name())
                    ? VariableMarks.join(mark.name(), mark.name())
                    : List.of(mark)));
  }

  private void requireListOfElements(String name) {
    Declared declared = path.declared().get(name);
    if (declared != null && declared.sort() == Sort.PATH) {
      throw context.unsupported(
          "a condition inside a pattern that reads this list of subpaths",
          declared.name().span(),
          "read a list of nodes or edges, or move the condition to a `WHERE` after the pattern");
    }
  }

  private void requireBindableFirst(String name) {
    Declared declared = path.declared().get(name);
    if (!path.isSingleElement(name) || (path.syntax().isSelective() && !ends.contains(name))) {
      Span span = declared == null ? path.syntax().span() : declared.name().span();
      throw context.unsupported(
          "a condition under a quantifier, or on an accumulated list, that reads this later variable",
          span,
          "move the condition to a `WHERE` after the pattern, or write the pattern from its other end");
    }
  }
}
