package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Term;
import org.jspecify.annotations.Nullable;

/** Infers the variables of one body from its atoms, patterns and equations. It reports nothing. */
final class ClauseInference {
  private final Clause.Site site;
  private final Graphs graphs;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Clause.Regex> regexes = new ArrayList<>();

  private final List<Clause.Scoped<Compare>> comparisons = new ArrayList<>();
  private final List<Clause.Scoped<Term>> terms = new ArrayList<>();

  private ClauseInference(Clause.Site site, Graphs graphs) {
    this.site = site;
    this.graphs = graphs;
  }

  /** Takes, for each atom of the body, the types of its arguments. */
  static Clause.Inferred infer(Clause.Site site, Body body, Graphs graphs, List<List<Kind>> given) {
    ClauseInference inference = new ClauseInference(site, graphs);
    Iterator<List<Kind>> columns = given.iterator();
    for (Literal literal : body.literals()) {
      if (literal.formula() instanceof Atom atom) {
        inference.atom(literal, atom, columns.next());
      } else if (literal.formula() instanceof PathPattern pattern) {
        inference.pattern(literal, pattern);
      }
    }
    inference.occurrences.sort(Comparator.comparingInt(o -> o.variable().span().start()));
    return inference.solve(body);
  }

  private Clause.Inferred solve(Body body) {
    Variables variables = bind();
    List<Diagnostic> impossible = List.of();
    if (site.inUpdate() || graphs.schema(site.stage()).equals(Schema.UNKNOWN)) {
      bindEquations(body, variables);
    } else {
      ShapeInference shapes = new ShapeInference(site, variables, regexes);
      shapes.positive(body);
      narrowProperties(variables);
      bindEquations(body, variables);
      shapes.negative(body);
      impossible = shapes.impossible();
    }
    site.headArguments().forEach(argument -> addTerms(argument, variables));
    for (Literal literal : body.literals()) {
      if (literal.formula() instanceof Atom atom) {
        atom.arguments().forEach(argument -> addTerms(argument, variables));
      } else if (literal.formula() instanceof Compare compare) {
        addComparison(compare, variables);
      }
    }
    for (Clause.Regex regex : regexes) {
      regex.regex().conditions().forEach(leaf -> addComparison(leaf, regex.marks()));
    }
    Map<String, List<Occurrence>> byName = new LinkedHashMap<>();
    for (Occurrence use : occurrences) {
      byName.computeIfAbsent(use.variable().name(), name -> new ArrayList<>(2)).add(use);
    }
    return new Clause.Inferred(variables, regexes, impossible, byName, comparisons, terms);
  }

  private void addComparison(Condition leaf, Variables scope) {
    if (leaf instanceof Compare compare) {
      comparisons.add(new Clause.Scoped<>(compare, scope));
      addTerms(compare.left(), scope);
      addTerms(compare.right(), scope);
    }
  }

  private void addTerms(Term root, Variables scope) {
    root.flattened().forEach(term -> terms.add(new Clause.Scoped<>(term, scope)));
  }

  /** The value of a {@code prop} atom has the types that the key has on that element. */
  private void narrowProperties(Variables variables) {
    for (Map.Entry<String, Variables.Binding> entry : variables.bindings().entrySet()) {
      Variables.Binding binding = entry.getValue();
      if (binding.kind().isValue()
          && binding.literal().formula() instanceof Atom atom
          && atom.arguments().indexOf(binding.variable()) == 2) {
        Kind read = variables.propertyOf(atom, site.graph());
        if (read != null
            && occurrences.stream().filter(o -> o.variable().name().equals(entry.getKey())).count()
                == 1) {
          entry.setValue(binding.with(read));
        }
      }
    }
  }

  private void atom(Literal literal, Atom atom, List<Kind> columns) {
    for (int i = 0; i < columns.size(); i++) {
      if (atom.arguments().get(i) instanceof Term.Variable variable && !variable.isAnonymous()) {
        occurrences.add(new Occurrence(variable, literal, columns.get(i), i));
      }
    }
  }

  private void pattern(Literal literal, PathPattern pattern) {
    if (site.inUpdate()) {
      for (Term.Variable variable : pattern.variables()) {
        occurrences.add(new Occurrence(variable, literal, Kind.UNKNOWN, Occurrence.BOUNDARY));
      }
      return;
    }
    RegexEnds ends = RegexEnds.of(pattern.regex());
    boolean sound = site.damaged() || ends.fits(pattern.start().kind(), pattern.end().kind());
    for (PathPattern.Boundary boundary : pattern.boundaries()) {
      Term.Variable variable = boundary.variable();
      if (variable != null) {
        Elements elements =
            graphs.elements(
                site.stage(), sound ? boundary.kind() : null, boundary.labels().filter());
        if (sound && !ends.mayBeEmpty() && !site.damaged()) {
          boolean first = boundary.span().equals(pattern.start().span());
          elements = elements.and(anyOf(first ? ends.first() : ends.last()));
        }
        occurrences.add(
            new Occurrence(variable, literal, Kind.element(elements), Occurrence.BOUNDARY));
      }
    }
    for (Variables.Binding mark : regex(literal, pattern, null).bindings().values()) {
      Kind list =
          Kind.list(
              mark.kind().elements(),
              site.source().at(mark.variable().span()),
              MarkCount.isAlwaysOne(pattern.regex(), mark.variable().name()));
      occurrences.add(new Occurrence(mark.variable(), literal, list, Occurrence.MARK));
    }
  }

  private Variables regex(Literal literal, PathPattern pattern, Condition.@Nullable Exists exists) {
    PathExpr regex = exists == null ? pattern.regex() : exists.regex();
    Map<String, Variables.Binding> marks = new LinkedHashMap<>();
    List<PathExpr> parts = regex.flattened();
    Map<Span, Elements> collapsed = collapsed(parts);
    for (PathExpr part : parts) {
      if (part instanceof PathExpr.Step step && step.mark() != null) {
        Kind type = Kind.element(collapsed.getOrDefault(step.span(), elements(step)));
        marks.merge(
            step.mark().name(),
            new Variables.Binding(type, step.mark(), literal),
            (first, later) ->
                new Variables.Binding(first.kind().or(later.kind()), first.variable(), literal));
      }
    }
    Variables variables = new Variables(marks, graphs, site.stage());
    regexes.add(new Clause.Regex(pattern, exists, regex, parts, variables));
    for (Condition leaf : regex.conditions()) {
      if (leaf instanceof Condition.Exists inner) {
        regex(literal, pattern, inner);
      }
    }
    return variables;
  }

  /** Steps of one kind in a row are one element, which has the labels of them all. */
  private Map<Span, Elements> collapsed(List<PathExpr> parts) {
    Map<Span, Elements> collapsed = new HashMap<>();
    for (PathExpr part : parts) {
      if (part instanceof PathExpr.Sequence sequence && !site.damaged()) {
        List<PathExpr.Step> run = new ArrayList<>();
        for (PathExpr next : sequence.parts()) {
          if (next instanceof PathExpr.Test) {
            continue;
          }
          if (!(next instanceof PathExpr.Step step)
              || (!run.isEmpty() && run.get(0).kind() != step.kind())) {
            collapse(run, collapsed);
          }
          if (next instanceof PathExpr.Step step) {
            run.add(step);
          }
        }
        collapse(run, collapsed);
      }
    }
    return collapsed;
  }

  private void collapse(List<PathExpr.Step> run, Map<Span, Elements> into) {
    if (run.size() > 1) {
      Elements all = run.stream().map(this::elements).reduce(Elements::and).orElseThrow();
      run.forEach(step -> into.put(step.span(), all));
    }
    run.clear();
  }

  private Elements anyOf(List<PathExpr.Step> steps) {
    return steps.stream().map(this::elements).reduce(Elements::or).orElse(Elements.ANY);
  }

  private Elements elements(PathExpr.Step step) {
    return graphs.elements(site.stage(), step.kind(), step.labels().filter());
  }

  private Variables bind() {
    Map<String, Variables.Binding> bindings = new LinkedHashMap<>();
    Set<String> contradicted = new HashSet<>();
    for (Occurrence occurrence : occurrences) {
      if (occurrence.literal().negated()) {
        continue;
      }
      String name = occurrence.variable().name();
      Kind type = occurrence.kind();
      Variables.Binding first = bindings.get(name);
      if (first == null) {
        bindings.put(
            name, new Variables.Binding(type, occurrence.variable(), occurrence.literal()));
        continue;
      }
      if (first.kind().excludes(type)
          || first.kind().elements().clash(type.elements()).isPresent()) {
        contradicted.add(name);
      }
      Kind both = contradicted.contains(name) ? Kind.UNKNOWN : first.kind().and(type);
      bindings.put(name, new Variables.Binding(both, first.variable(), first.literal()));
    }
    return new Variables(bindings, graphs, site.stage());
  }

  private static void bindEquations(Body body, Variables variables) {
    Map<String, Variables.Binding> bindings = variables.bindings();
    Equations equations = new Equations(body);
    equations.solve(
        equations.all(),
        bindings.keySet(),
        equation -> {
          Kind source = variables.kindOf(equation.source());
          Kind type = equation.takesItem() ? source.item() : source;
          bindings.put(
              equation.target().name(),
              new Variables.Binding(type, equation.target(), equation.literal()));
        });
  }
}
