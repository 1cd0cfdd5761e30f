package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.jspecify.annotations.Nullable;

/** Infers the variables of one body from its atoms, patterns and equations. It reports nothing. */
final class ClauseInference {
  private final ClauseModel.Site site;
  private final StageSchemas graphs;
  private final List<VariableUse> occurrences = new ArrayList<>();
  private final List<ClauseModel.Regex> regexes = new ArrayList<>();

  private final List<ClauseModel.Scoped<Compare>> comparisons = new ArrayList<>();
  private final List<ClauseModel.Scoped<Expression>> terms = new ArrayList<>();

  private ClauseInference(ClauseModel.Site site, StageSchemas graphs) {
    this.site = site;
    this.graphs = graphs;
  }

  /** Takes, for each atom of the body, the types of its arguments. */
  static ClauseModel.Inferred infer(
      ClauseModel.Site site, Body body, StageSchemas graphs, List<List<Type>> given) {
    ClauseInference inference = new ClauseInference(site, graphs);
    Iterator<List<Type>> columns = given.iterator();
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

  private ClauseModel.Inferred solve(Body body) {
    NameScope variables = bind();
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
    for (ClauseModel.Regex regex : regexes) {
      regex.regex().conditions().forEach(leaf -> addComparison(leaf, regex.marks()));
      Expression cost = regex.cost();
      if (cost != null) {
        addTerms(cost, regex.marks());
      }
    }
    Map<String, List<VariableUse>> byName = new LinkedHashMap<>();
    for (VariableUse use : occurrences) {
      byName.computeIfAbsent(use.variable().name(), name -> new ArrayList<>(2)).add(use);
    }
    return new ClauseModel.Inferred(variables, regexes, impossible, byName, comparisons, terms);
  }

  private void addComparison(Condition leaf, NameScope scope) {
    if (leaf instanceof Compare compare) {
      comparisons.add(new ClauseModel.Scoped<>(compare, scope));
      addTerms(compare.left(), scope);
      addTerms(compare.right(), scope);
    }
  }

  private void addTerms(Expression root, NameScope scope) {
    root.flattened().forEach(term -> terms.add(new ClauseModel.Scoped<>(term, scope)));
  }

  /** The value of a {@code prop} atom has the types that the key has on that element. */
  private void narrowProperties(NameScope variables) {
    for (Map.Entry<String, NameScope.Binding> entry : variables.bindings().entrySet()) {
      NameScope.Binding binding = entry.getValue();
      if (binding.type().isValue()
          && binding.literal().formula() instanceof Atom atom
          && atom.arguments().indexOf(binding.variable()) == 2) {
        Type read = variables.propertyOf(atom, site.graph());
        if (read != null
            && occurrences.stream().filter(o -> o.variable().name().equals(entry.getKey())).count()
                == 1) {
          entry.setValue(binding.with(read));
        }
      }
    }
  }

  private void atom(Literal literal, Atom atom, List<Type> columns) {
    for (int i = 0; i < columns.size(); i++) {
      if (atom.arguments().get(i) instanceof Expression.Variable variable
          && !variable.isAnonymous()) {
        occurrences.add(new VariableUse(variable, literal, columns.get(i), i));
      }
    }
  }

  private void pattern(Literal literal, PathPattern pattern) {
    if (site.inUpdate()) {
      for (Expression.Variable variable : pattern.variables()) {
        occurrences.add(new VariableUse(variable, literal, Type.UNKNOWN, VariableUse.BOUNDARY));
      }
      return;
    }
    RegexEnds ends = RegexEnds.of(pattern.regex());
    boolean sound = site.damaged() || ends.fits(pattern.start().kind(), pattern.end().kind());
    for (PathPattern.Boundary boundary : pattern.boundaries()) {
      Expression.Variable variable = boundary.variable();
      if (variable != null) {
        ElementInfo elements =
            graphs.elements(
                site.stage(), sound ? boundary.kind() : null, boundary.labels().filter());
        if (sound && !ends.mayBeEmpty() && !site.damaged()) {
          boolean first = boundary.span().equals(pattern.start().span());
          elements = elements.and(anyOf(first ? ends.first() : ends.last()));
        }
        occurrences.add(
            new VariableUse(variable, literal, Type.element(elements), VariableUse.BOUNDARY));
      }
    }
    for (NameScope.Binding mark : regex(literal, pattern, null).bindings().values()) {
      Type list =
          Type.list(
              mark.type().elements(),
              site.source().at(mark.variable().span()),
              MarkCount.isAlwaysOne(pattern.regex(), mark.variable().name()));
      occurrences.add(new VariableUse(mark.variable(), literal, list, VariableUse.MARK));
    }
  }

  private NameScope regex(Literal literal, PathPattern pattern, Condition.@Nullable Exists exists) {
    PathExpr regex = exists == null ? pattern.regex() : exists.regex();
    Map<String, NameScope.Binding> marks = new LinkedHashMap<>();
    List<PathExpr> parts = regex.flattened();
    Map<Span, ElementInfo> collapsed = collapsed(parts);
    for (PathExpr part : parts) {
      if (part instanceof PathExpr.Element step && step.mark() != null) {
        Type type = Type.element(collapsed.getOrDefault(step.span(), elements(step)));
        marks.merge(
            step.mark().name(),
            new NameScope.Binding(type, step.mark(), literal),
            (first, later) ->
                new NameScope.Binding(first.type().or(later.type()), first.variable(), literal));
      }
    }
    NameScope variables = new NameScope(marks, graphs, site.stage());
    regexes.add(new ClauseModel.Regex(pattern, exists, regex, parts, variables));
    for (Condition leaf : regex.conditions()) {
      if (leaf instanceof Condition.Exists inner) {
        regex(literal, pattern, inner);
      }
    }
    return variables;
  }

  /** Steps of one kind in a row are one element, which has the labels of them all. */
  private Map<Span, ElementInfo> collapsed(List<PathExpr> parts) {
    Map<Span, ElementInfo> collapsed = new HashMap<>();
    for (PathExpr part : parts) {
      if (part instanceof PathExpr.Sequence sequence && !site.damaged()) {
        List<PathExpr.Element> run = new ArrayList<>();
        for (PathExpr next : sequence.parts()) {
          if (next instanceof PathExpr.Test) {
            continue;
          }
          if (!(next instanceof PathExpr.Element step)
              || (!run.isEmpty() && run.get(0).kind() != step.kind())) {
            collapse(run, collapsed);
          }
          if (next instanceof PathExpr.Element step) {
            run.add(step);
          }
        }
        collapse(run, collapsed);
      }
    }
    return collapsed;
  }

  private void collapse(List<PathExpr.Element> run, Map<Span, ElementInfo> into) {
    if (run.size() > 1) {
      ElementInfo all = run.stream().map(this::elements).reduce(ElementInfo::and).orElseThrow();
      run.forEach(step -> into.put(step.span(), all));
    }
    run.clear();
  }

  private ElementInfo anyOf(List<PathExpr.Element> steps) {
    return steps.stream().map(this::elements).reduce(ElementInfo::or).orElse(ElementInfo.ANY);
  }

  private ElementInfo elements(PathExpr.Element step) {
    return graphs.elements(site.stage(), step.kind(), step.labels().filter());
  }

  private NameScope bind() {
    Map<String, NameScope.Binding> bindings = new LinkedHashMap<>();
    Set<String> contradicted = new HashSet<>();
    for (VariableUse occurrence : occurrences) {
      if (occurrence.literal().negated()) {
        continue;
      }
      String name = occurrence.variable().name();
      Type type = occurrence.type();
      NameScope.Binding first = bindings.get(name);
      if (first == null) {
        bindings.put(
            name, new NameScope.Binding(type, occurrence.variable(), occurrence.literal()));
        continue;
      }
      if (first.type().excludes(type)
          || first.type().elements().clash(type.elements()).isPresent()) {
        contradicted.add(name);
      }
      Type both = contradicted.contains(name) ? Type.UNKNOWN : first.type().and(type);
      bindings.put(name, new NameScope.Binding(both, first.variable(), first.literal()));
    }
    return new NameScope(bindings, graphs, site.stage());
  }

  private static void bindEquations(Body body, NameScope variables) {
    Map<String, NameScope.Binding> bindings = variables.bindings();
    Equations equations = new Equations(body);
    equations.solve(
        equations.all(),
        bindings.keySet(),
        equation -> {
          Type source = variables.typeOf(equation.source());
          Type type = equation.takesItem() ? source.item() : source;
          bindings.put(
              equation.target().name(),
              new NameScope.Binding(type, equation.target(), equation.literal()));
        });
  }
}
