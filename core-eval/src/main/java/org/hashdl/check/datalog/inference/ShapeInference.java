package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.SchemaGraph;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.jspecify.annotations.Nullable;

/**
 * Narrows each variable of a body to the schema shapes (label sets) that the edges around it allow.
 * An atom or pattern that can match nothing is left out, so that one mistake gives one warning.
 */
final class ShapeInference {
  /** Each round carries a label at least one literal further. */
  private static final int MOST_ROUNDS = 6;

  /** The atoms that give the ends of one edge; at least one of them. */
  private record Incidence(Expression edge, @Nullable Atom source, @Nullable Atom target) {}

  private final ClauseModel.Site site;
  private final NameScope variables;
  private final SchemaGraph graph;
  private final SchemaConflicts blame;
  private final IdentityHashMap<PathExpr, ClauseModel.Regex> regexes = new IdentityHashMap<>();
  private final List<Diagnostic> impossible = new ArrayList<>();
  private boolean changed;

  ShapeInference(ClauseModel.Site site, NameScope variables, List<ClauseModel.Regex> regexes) {
    this.site = site;
    this.variables = variables;
    this.graph = variables.graphs().schemaGraph(site.stage());
    this.blame = new SchemaConflicts(site.source(), graph);
    regexes.forEach(regex -> this.regexes.put(regex.regex(), regex));
  }

  List<Diagnostic> impossible() {
    return impossible;
  }

  /** Lets the literals without {@code not} narrow each other. */
  void positive(Body body) {
    List<Incidence> edges = incidences(body);
    List<PathPattern> patterns = patterns(body, false);
    IdentityHashMap<PathPattern, RegexFlow> flows = new IdentityHashMap<>();
    changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      edges.removeIf(edge -> !narrow(edge));
      for (PathPattern pattern : patterns) {
        RegexFlow known = flows.get(pattern);
        if (known == null || (matches(known) && !hasEndsOf(known, pattern))) {
          flows.put(pattern, narrow(pattern));
        }
      }
    }
    for (PathPattern pattern : patterns) {
      RegexFlow flow = flows.get(pattern);
      if (flow != null && flow.isComplete()) {
        conclude(flow, blame.inRegex(flow, pattern.end().span()), true);
      }
    }
  }

  /** Takes the patterns under {@code not}, which say nothing of the variables outside them. */
  void negative(Body body) {
    patterns(body, true).forEach(pattern -> optional(flow(pattern)));
  }

  private static List<PathPattern> patterns(Body body, boolean negated) {
    List<PathPattern> patterns = new ArrayList<>();
    for (Literal literal : body.literals()) {
      if (literal.negated() == negated
          && literal.formula() instanceof PathPattern pattern
          && !pattern.isLone()) {
        patterns.add(pattern);
      }
    }
    return patterns;
  }

  private static List<Incidence> incidences(Body body) {
    List<Incidence> all = new ArrayList<>();
    Map<Object, Incidence> open = new LinkedHashMap<>();
    for (Literal literal : body.literals()) {
      if (!literal.negated() && literal.formula() instanceof Atom atom) {
        GraphRelation relation = GraphPredicates.of(atom);
        if (relation == GraphRelation.SRC || relation == GraphRelation.TGT) {
          Expression edge = atom.arguments().get(0);
          Object key =
              edge instanceof Expression.Variable named && !named.isAnonymous()
                  ? named.name()
                  : edge;
          Incidence known = open.getOrDefault(key, new Incidence(edge, null, null));
          boolean leaves = relation == GraphRelation.SRC;
          if ((leaves ? known.source() : known.target()) != null) {
            all.add(known);
          }
          open.put(
              key,
              new Incidence(edge, leaves ? atom : known.source(), leaves ? known.target() : atom));
        }
      }
    }
    all.addAll(open.values());
    return all;
  }

  /** Tells whether the edge is possible. */
  private boolean narrow(Incidence edge) {
    Expression source = edge.source() == null ? null : edge.source().arguments().get(1);
    Expression target = edge.target() == null ? null : edge.target().arguments().get(1);
    BitSet from = statesOf(source, graph.nodes());
    BitSet to = statesOf(target, graph.nodes());
    BitSet own = statesOf(edge.edge(), graph.matching(ElementKind.EDGE, LabelFilter.ANY, false));
    BitSet arcs =
        SchemaGraph.both(
            own, SchemaGraph.both(graph.adjacent(from, false), graph.adjacent(to, true)));
    if (arcs.isEmpty()) {
      List<Atom> atoms = Stream.of(edge.source(), edge.target()).filter(Objects::nonNull).toList();
      blame.inAtoms(atoms, from, own, to).ifPresent(impossible::add);
      return false;
    }
    restrict(edge.edge(), arcs);
    restrict(source, graph.ends(arcs, true));
    restrict(target, graph.ends(arcs, false));
    return true;
  }

  private RegexFlow narrow(PathPattern pattern) {
    RegexFlow flow = flow(pattern);
    if (matches(flow)) {
      restrict(pattern.start().variable(), flow.first());
      restrict(pattern.end().variable(), flow.last());
    }
    return flow;
  }

  private RegexFlow flow(PathPattern pattern) {
    BitSet start = RegexFlow.whileEmpty(graph, statesOf(pattern.start()));
    return new RegexFlow(graph, pattern.regex(), start, statesOf(pattern.end()));
  }

  private static boolean matches(RegexFlow flow) {
    return flow.isComplete() && !flow.last().isEmpty();
  }

  /** Whether no other literal has narrowed the boundaries further than the regex itself did. */
  private boolean hasEndsOf(RegexFlow flow, PathPattern pattern) {
    return includes(statesOf(pattern.start()), flow.first())
        && includes(statesOf(pattern.end()), flow.last());
  }

  private static boolean includes(BitSet all, BitSet some) {
    return SchemaGraph.both(all, some).equals(some);
  }

  private void optional(RegexFlow flow) {
    if (flow.isComplete()) {
      conclude(flow, blame.inRegex(flow, null), false);
    }
  }

  private void conclude(RegexFlow flow, Optional<Diagnostic> warning, boolean bindsLists) {
    warning.ifPresent(impossible::add);
    ClauseModel.Regex regex = regexes.get(flow.regex());
    if (warning.isPresent() || regex == null) {
      return;
    }
    Map<String, BitSet> marked = new HashMap<>();
    for (PathExpr part : regex.parts()) {
      if (part instanceof PathExpr.Element step && step.mark() != null) {
        marked.merge(step.mark().name(), flow.at(step), SchemaGraph::either);
      } else if (part instanceof PathExpr.Test test && !flow.before(test).isEmpty()) {
        exists(test.condition(), flow.anchor(test));
      }
    }
    marked.forEach(
        (name, states) -> {
          restrict(regex.marks(), name, states);
          if (bindsLists) {
            restrict(variables, name, states);
          }
        });
  }

  /** Like an alternative of a regex, one of a condition need not be possible at this place. */
  private void exists(Condition condition, BitSet anchor) {
    if (condition instanceof Condition.Exists exists) {
      optional(new RegexFlow(graph, exists.regex(), anchor, graph.all()));
    }
    for (Condition operand : condition.operands()) {
      exists(operand, condition instanceof Condition.Or ? graph.all() : anchor);
    }
  }

  private BitSet statesOf(PathPattern.Boundary boundary) {
    ElementKind kind = boundary.kind();
    BitSet own =
        kind == null
            ? graph.all()
            : graph.statesOf(
                graph.indexesOf(graph.matching(kind, boundary.labels().filter(), false)));
    return statesOf(boundary.variable(), own);
  }

  /** Those of the states that a term can have; all of them if it has a mistake of its own. */
  private BitSet statesOf(@Nullable Expression term, BitSet states) {
    if (term == null) {
      return states;
    }
    BitSet shapes = variables.graphs().indexesIn(variables.typeOf(term).elements(), site.stage());
    BitSet common = SchemaGraph.both(graph.statesOf(shapes), states);
    return common.isEmpty() ? states : common;
  }

  private void restrict(@Nullable Expression term, BitSet states) {
    if (term instanceof Expression.Variable variable) {
      restrict(variables, variable.name(), states);
    }
  }

  private void restrict(NameScope scope, String name, BitSet states) {
    NameScope.Binding binding = scope.bindings().get(name);
    if (binding == null || binding.type().mayBeValue()) {
      return;
    }
    ElementInfo known = binding.type().elements();
    ElementInfo narrowed = known.and(ElementInfo.in(site.stage(), graph.indexesOf(states)));
    if (!narrowed.origins().isEmpty() && !narrowed.equals(known)) {
      scope.bindings().put(name, binding.with(binding.type().with(narrowed)));
      changed = true;
    }
  }
}
