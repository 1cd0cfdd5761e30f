package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.check.SchemaChecks;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Field;
import org.hashdl.syntax.gql.GraphPattern;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.syntax.gql.PatternVariables;
import org.hashdl.syntax.gql.PatternVariables.Declared;
import org.hashdl.syntax.gql.PatternVariables.Degree;
import org.hashdl.syntax.gql.PatternVariables.Sort;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Binds the variables of one graph pattern, and walks its conditions in the scopes where they
 * stand.
 */
final class PatternWalker {
  private final Walk walk;
  private final GraphPattern pattern;
  private final Variables before;
  private final Map<String, List<Pattern.Atom>> marks = new HashMap<>();

  /** The variables as they are seen after the pattern. */
  private final Map<String, Binding> declared = new LinkedHashMap<>();

  /**
   * Whether each element that a variable marks is the same one, so that all its labels hold at
   * once.
   */
  private boolean conjunctive = true;

  PatternWalker(Walk walk, GraphPattern pattern, Variables before) {
    this.walk = walk;
    this.pattern = pattern;
    this.before = before;
  }

  /** Returns the variables in scope after the pattern. */
  Variables walk(boolean countsRows) {
    walk.facts.matches.add(new Facts.MatchSite(pattern, before, walk.schema(), countsRows));
    pattern.paths().forEach(this::findMarks);
    for (PathPattern path : pattern.paths()) {
      PatternVariables.of(path).values().forEach(variable -> declare(variable, path));
    }
    Variables after = before.withAll(declared.values());
    for (PathPattern path : pattern.paths()) {
      define(path.variable(), after);
      Variables inside =
          path.accumulate() ? after.withAll(singly(PatternVariables.of(path.body()), true)) : after;
      visit(path.body(), inside, path.accumulate());
    }
    walk.condition(pattern.where(), after, "`WHERE`");
    if (pattern.yielded() == null) {
      return after;
    }
    Variables.Loss dropped =
        new Variables.Loss(
            after, pattern.span(), "the `YIELD` of this pattern does not list it", "add it there");
    return walk.listed(pattern.yielded(), after, before.after(dropped));
  }

  private void findMarks(PathPattern path) {
    for (Pattern part : path.body().flattened()) {
      conjunctive &=
          !path.accumulate()
              && !(part instanceof Pattern.Union || part instanceof Pattern.Questioned);
      if (part instanceof Pattern.Atom atom && atom.filler().variable() != null) {
        marks.computeIfAbsent(atom.filler().variable().text(), name -> new ArrayList<>()).add(atom);
      }
    }
  }

  private void declare(Declared variable, PathPattern path) {
    String name = variable.name().text();
    Binding earlier = declared.containsKey(name) ? declared.get(name) : before.find(name);
    Typing one = typeOf(variable);
    if (earlier == null) {
      Span definition = variable.sort() == Sort.PATH ? path.span() : marksOf(name).get(0).span();
      Typing type = variable.degree().isList() ? Typing.listOf(one) : one;
      declared.put(
          name, new Binding(variable.name(), type, variable.degree(), "`MATCH`", definition));
    } else if (!declared.containsKey(name) || conflicts(earlier, variable, one)) {
      declared.put(
          name,
          earlier.withType(
              conflicts(earlier, variable, one) ? Typing.UNKNOWN : narrowed(earlier.type(), name)));
    }
  }

  /** A conflict has its own error, after which nothing more is said of the variable. */
  private static boolean conflicts(Binding earlier, Declared variable, Typing one) {
    return variable.degree().isList()
        || earlier.type().cannotBe(one.types())
        || (earlier.type().kind() != null && earlier.type().kind() != one.kind());
  }

  private Typing typeOf(Declared variable) {
    List<Pattern.Atom> atoms = marksOf(variable.name().text());
    if (variable.sort() == Sort.PATH) {
      return atoms.isEmpty() ? Typing.of(ValueType.PATH) : Typing.UNKNOWN;
    }
    ElementKind kind = atoms.get(0).kind();
    return atoms.stream().allMatch(atom -> atom.kind() == kind)
        ? Typing.element(kind, walk.schema().matching(kind, filter(atoms)))
        : Typing.UNKNOWN;
  }

  private Typing narrowed(Typing type, String name) {
    if (!conjunctive || !type.is(ValueType.ELEMENT)) {
      return type;
    }
    LabelFilter filter = filter(marksOf(name));
    return Typing.element(
        type.kind(), type.shapes().stream().filter(shape -> shape.mayMatch(filter)).toList());
  }

  private LabelFilter filter(List<Pattern.Atom> atoms) {
    List<LabelFilter> filters =
        atoms.stream().map(atom -> atom.filler().labels().filter()).toList();
    return conjunctive ? new LabelFilter.All(filters) : new LabelFilter.Either(filters);
  }

  private List<Pattern.Atom> marksOf(String name) {
    return marks.getOrDefault(name, List.of());
  }

  /** The variables of a repeated or accumulating pattern, as its own conditions see them. */
  private List<Binding> singly(Map<String, Declared> inner, boolean accumulate) {
    List<Binding> bindings = new ArrayList<>();
    for (Declared variable : inner.values()) {
      Binding whole = Objects.requireNonNull(declared.get(variable.name().text()));
      Degree degree = accumulate ? Degree.SINGLETON : variable.degree();
      if (whole.degree().isList() && !degree.isList()) {
        bindings.add(
            new Binding(
                whole.name(), whole.type().items(), degree, whole.binder(), whole.definition()));
      }
    }
    return bindings;
  }

  private void visit(Pattern part, Variables scope, boolean accumulate) {
    if (part instanceof Pattern.Atom atom) {
      atom(atom, scope);
      return;
    }
    Variables inside =
        part instanceof Pattern.Repeat repeat && !accumulate
            ? scope.withAll(singly(PatternVariables.of(repeat.body()), false))
            : scope;
    part.parts().forEach(inner -> visit(inner, inside, accumulate));
    if (part instanceof Pattern.Group group) {
      define(group.variable(), scope);
      walk.condition(group.where(), scope, "`WHERE`");
    }
  }

  private void atom(Pattern.Atom atom, Variables scope) {
    Facts facts = walk.facts;
    Pattern.Filler filler = atom.filler();
    if (filler.variable() != null) {
      Mention.Role role = atom instanceof Pattern.Node ? Mention.Role.NODE : Mention.Role.EDGE;
      facts.mentions.add(
          new Mention.Variable(
              filler.variable(), role, declared.get(filler.variable().text()), scope));
    }
    for (Name label : filler.labels().names()) {
      facts.mentions.add(new Mention.Label(label, atom.kind(), walk.schema(), false));
    }
    for (Field property : filler.properties()) {
      Typing owner = ownerOf(atom, scope);
      facts.mentions.add(new Mention.Key(property.name(), owner, true, false));
      Typing stored = Typing.observed(SchemaChecks.typesOf(owner.shapes(), property.name().text()));
      Typing given = walk.expression(property.value(), scope);
      facts.comparisons.add(
          new Facts.Compared(property.name().span(), stored, property.value().span(), given));
    }
    walk.condition(filler.where(), scope, "`WHERE`");
  }

  private Typing ownerOf(Pattern.Atom atom, Variables scope) {
    Name variable = atom.filler().variable();
    Binding binding = variable == null ? null : scope.find(variable.text());
    Typing known =
        binding != null && binding.type().kind() == atom.kind()
            ? binding.type()
            : walk.anyElement(atom.kind());
    LabelFilter filter = atom.filler().labels().filter();
    return Typing.element(
        atom.kind(), known.shapes().stream().filter(shape -> shape.mayMatch(filter)).toList());
  }

  private void define(@Nullable Name variable, Variables scope) {
    if (variable != null) {
      walk.facts.mentions.add(
          new Mention.Variable(
              variable, Mention.Role.DEFINED, declared.get(variable.text()), scope));
    }
  }
}
