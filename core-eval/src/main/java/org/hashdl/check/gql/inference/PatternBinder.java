package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Binds the variables of one graph pattern, and binds its conditions in the scopes where they
 * stand.
 */
final class PatternBinder {
  private final BinderState state;
  private final GraphPattern pattern;
  private final NameScope before;
  private final Map<String, List<PathExpr.Element>> marks = new HashMap<>();

  /** The variables as they are seen after the pattern. */
  private final Map<String, Binding> declared = new LinkedHashMap<>();

  private final ShapeInference shapes;

  PatternBinder(BinderState state, GraphPattern pattern, NameScope before) {
    this.state = state;
    this.pattern = pattern;
    this.before = before;
    pattern.paths().forEach(this::findMarks);
    this.shapes = ShapeInference.of(pattern, state.schema(), joined());
  }

  /** Returns the variables in scope after the pattern. */
  NameScope walk(boolean countsRows) {
    state.model.matches.add(new QueryModel.MatchSite(pattern, before, state.schema(), countsRows));
    state.model.inferences.add(shapes);
    if (state.lacksGraph()) {
      state.model.withoutGraph.add(pattern);
    }
    for (PathPattern path : pattern.paths()) {
      PatternVariables.of(path).values().forEach(variable -> declare(variable, path));
    }
    NameScope after = before.withAll(declared.values());
    for (PathPattern path : pattern.paths()) {
      define(path.variable(), after);
      NameScope inside =
          path.accumulate() ? after.withAll(singly(PatternVariables.of(path.body()), true)) : after;
      visit(path.body(), inside, path.accumulate());
    }
    state.condition(pattern.where(), after, "`WHERE`");
    Span listed = pattern.yieldSpan();
    if (pattern.yielded() == null || listed == null) {
      return after;
    }
    NameScope.Drop dropped =
        new NameScope.Drop(
            after,
            listed,
            "this `YIELD` does not list it",
            "add it to that `YIELD`",
            true,
            pattern.yielded().isEmpty()
                ? null
                : new NameScope.NameList("YIELD", listed.end(), false));
    return state.listed(pattern.yielded(), after, before.after(dropped));
  }

  private void findMarks(PathPattern path) {
    for (PathExpr.Element atom : Patterns.atoms(path.body())) {
      Name variable = atom.filler().variable();
      if (variable != null) {
        marks.computeIfAbsent(variable.text(), name -> new ArrayList<>()).add(atom);
      }
    }
  }

  /** The variables that stand for one element wherever they occur, with what is known of each. */
  private Map<String, List<Schema.Shape>> joined() {
    Map<String, List<Schema.Shape>> joined = new HashMap<>();
    marks.forEach(
        (name, atoms) -> {
          ElementKind kind = atoms.get(0).kind();
          Binding earlier = before.find(name);
          if (atoms.stream().allMatch(atom -> atom.kind() == kind)) {
            boolean known =
                earlier != null
                    && earlier.type().kind() == kind
                    && new HashSet<>(state.schema().shapes()).containsAll(earlier.type().shapes());
            joined.put(
                name,
                labelledInWhere(
                    name, kind, earlier != null && known ? earlier.type().shapes() : List.of()));
          }
        });
    for (PathPattern path : pattern.paths()) {
      PatternVariables.of(path).values().stream()
          .filter(variable -> variable.degree().isList())
          .forEach(list -> joined.remove(list.name().text()));
    }
    return joined;
  }

  /** Narrows what is known of a variable by each {@code x:Label} that the {@code WHERE} demands. */
  private List<Schema.Shape> labelledInWhere(
      String name, ElementKind kind, List<Schema.Shape> known) {
    List<Schema.Shape> shapes = known;
    for (Expression condition :
        Stream.ofNullable(pattern.where()).flatMap(Patterns::conjuncts).toList()) {
      if (condition instanceof Expression.IsLabeled test
          && test.operand() instanceof Expression.Variable variable
          && variable.name().text().equals(name)) {
        List<Schema.Shape> passing =
            new ArrayList<>(state.schema().matching(kind, test.labels().filter()));
        if (!shapes.isEmpty()) {
          passing.retainAll(new HashSet<>(shapes));
        }
        shapes = passing.isEmpty() ? shapes : passing;
      }
    }
    return shapes;
  }

  private void declare(Declared variable, PathPattern path) {
    String name = variable.name().text();
    Binding earlier = declared.containsKey(name) ? declared.get(name) : before.find(name);
    Type one = typeOf(variable);
    if (earlier == null) {
      Span definition = variable.sort() == Sort.PATH ? path.span() : marksOf(name).get(0).span();
      Type type = variable.degree().isList() ? Type.listOf(one) : one;
      declared.put(
          name, new Binding(variable.name(), type, variable.degree(), "`MATCH`", definition));
    } else if (!declared.containsKey(name) || conflicts(earlier, variable, one)) {
      Type type = conflicts(earlier, variable, one) ? Type.UNKNOWN : narrowed(earlier.type(), name);
      declared.put(name, earlier.with(type, earlier.degree()));
    }
  }

  /** A conflict has its own error, after which nothing more is said of the variable. */
  private static boolean conflicts(Binding earlier, Declared variable, Type one) {
    return variable.degree().isList()
        || earlier.type().cannotBe(one.types())
        || (earlier.type().kind() != null && earlier.type().kind() != one.kind());
  }

  private Type typeOf(Declared variable) {
    List<PathExpr.Element> atoms = marksOf(variable.name().text());
    if (variable.sort() == Sort.PATH) {
      return atoms.isEmpty() ? Type.of(ValueType.PATH) : Type.UNKNOWN;
    }
    ElementKind kind = atoms.get(0).kind();
    return atoms.stream().allMatch(atom -> atom.kind() == kind)
        ? Type.element(kind, shapes.shapesOf(variable.name().text(), atoms))
        : Type.UNKNOWN;
  }

  /** An older variable is narrowed only by what holds in every match. */
  private Type narrowed(Type type, String name) {
    List<PathExpr.Element> always = marksOf(name).stream().filter(shapes::isSure).toList();
    if (always.isEmpty() || !type.is(ValueType.ELEMENT)) {
      return type;
    }
    Set<Schema.Shape> possible = new HashSet<>(shapes.shapesOf(name, always));
    return Type.element(type.kind(), type.shapes().stream().filter(possible::contains).toList());
  }

  private List<PathExpr.Element> marksOf(String name) {
    return marks.getOrDefault(name, List.of());
  }

  /** The variables of a repeated or accumulating pattern, as its own conditions see them. */
  private List<Binding> singly(Map<String, Declared> inner, boolean accumulate) {
    List<Binding> bindings = new ArrayList<>();
    for (Declared variable : inner.values()) {
      Binding whole = Objects.requireNonNull(declared.get(variable.name().text()));
      Degree degree = accumulate ? Degree.SINGLETON : variable.degree();
      if (whole.degree().isList() && !degree.isList()) {
        bindings.add(whole.with(whole.type().items(), degree));
      }
    }
    return bindings;
  }

  private void visit(PathExpr part, NameScope scope, boolean accumulate) {
    if (part instanceof PathExpr.Element atom) {
      atom(atom, scope);
      return;
    }
    NameScope inside =
        part instanceof PathExpr.Repeat repeat && !accumulate
            ? scope.withAll(singly(PatternVariables.of(repeat.body()), false))
            : scope;
    part.parts().forEach(inner -> visit(inner, inside, accumulate));
    if (part instanceof PathExpr.Group group) {
      define(group.variable(), scope);
      state.condition(group.where(), scope, "`WHERE`");
    }
  }

  private void atom(PathExpr.Element atom, NameScope scope) {
    QueryModel model = state.model;
    PathExpr.Filler filler = atom.filler();
    if (filler.variable() != null) {
      NameRef.Role role = atom instanceof PathExpr.Node ? NameRef.Role.NODE : NameRef.Role.EDGE;
      model.names.add(
          new NameRef.Variable(
              filler.variable(), role, declared.get(filler.variable().text()), scope));
    }
    for (Name label : filler.labels().names()) {
      model.names.add(new NameRef.Label(label, atom.kind(), state.schema(), false));
    }
    for (Field property : filler.properties()) {
      Type owner = Type.element(atom.kind(), shapes.shapesOf(atom));
      model.names.add(new NameRef.Key(property.name(), owner, state.schema(), true, false));
      state.expression(property.value(), scope);
      Type stored = Type.ofKey(owner.shapes(), property.name().text());
      model.keyTests.add(new QueryModel.KeyTest(property.name(), stored, property.value()));
    }
    state.condition(filler.where(), scope, "`WHERE`");
    Expression cost = filler.cost();
    if (cost != null) {
      state.expression(cost, scope);
      model.expected.add(new QueryModel.Expectation(cost, "cost", "`COST`"));
    }
  }

  private void define(@Nullable Name variable, NameScope scope) {
    if (variable != null) {
      state.model.names.add(
          new NameRef.Variable(
              variable, NameRef.Role.DEFINED, declared.get(variable.text()), scope));
    }
  }
}
