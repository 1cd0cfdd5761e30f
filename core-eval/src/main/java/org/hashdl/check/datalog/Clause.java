package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;
import org.jspecify.annotations.Nullable;

/**
 * One body with all that is inferred about it: an {@code or} branch of a rule, or a query. The
 * checks and the editor's features read this.
 */
public final class Clause {
  /**
   * The regex of a pattern or of an {@code exists}, with its marks.
   *
   * @param exists null for the pattern's own regex
   * @param parts the regex, flattened
   */
  public record Regex(
      PathPattern pattern,
      Condition.@Nullable Exists exists,
      PathExpr regex,
      List<PathExpr> parts,
      Variables marks) {}

  /** Something with the variables that it sees. */
  public record Scoped<T>(T item, Variables variables) {}

  /**
   * Where a body stands.
   *
   * @param rule null in a query
   * @param outputs the variables of the head, or the columns of the query
   */
  public record Site(
      SourceFile source,
      @Nullable Rule rule,
      Collection<String> outputs,
      int stage,
      boolean inUpdate,
      boolean damaged,
      Span span) {
    /** The graph that the graph predicates mean here. */
    public int graph() {
      return inUpdate ? stage + 1 : stage;
    }

    List<Term> headArguments() {
      return rule == null ? List.of() : rule.head().arguments();
    }
  }

  /** What takes more than a glance at the body. */
  static final class Inferred {
    private final Variables variables;
    private final List<Regex> regexes;
    private final List<Diagnostic> impossible;
    private final Map<String, List<Occurrence>> occurrences = new LinkedHashMap<>();
    private final List<Scoped<Compare>> comparisons = new ArrayList<>();
    private final List<Scoped<Term>> terms = new ArrayList<>();

    Inferred(
        Site site,
        Body body,
        Variables variables,
        List<Occurrence> found,
        List<Regex> regexes,
        List<Diagnostic> impossible) {
      this.impossible = impossible;
      this.variables = variables;
      this.regexes = regexes;
      for (Occurrence occurrence : found) {
        occurrences
            .computeIfAbsent(occurrence.variable().name(), name -> new ArrayList<>(2))
            .add(occurrence);
      }
      site.headArguments().forEach(argument -> addTerms(argument, variables));
      for (Literal literal : body.literals()) {
        if (literal.formula() instanceof Atom atom) {
          atom.arguments().forEach(argument -> addTerms(argument, variables));
        } else if (literal.formula() instanceof Compare compare) {
          addComparison(compare, variables);
        }
      }
      for (Regex regex : regexes) {
        for (Condition leaf : regex.regex().conditions()) {
          if (leaf instanceof Compare compare) {
            addComparison(compare, regex.marks());
          }
        }
      }
    }

    private void addComparison(Compare compare, Variables scope) {
      comparisons.add(new Scoped<>(compare, scope));
      addTerms(compare.left(), scope);
      addTerms(compare.right(), scope);
    }

    private void addTerms(Term root, Variables scope) {
      terms.add(new Scoped<>(root, scope));
      root.operands().forEach(operand -> addTerms(operand, scope));
    }
  }

  private final Site site;
  private final Body body;
  private final Graphs graphs;
  private final List<Atom> atoms = new ArrayList<>();
  private final List<PathPattern> patterns = new ArrayList<>();

  /** For each atom, the kinds of its arguments. */
  private final List<List<Kind>> given = new ArrayList<>();

  private volatile @Nullable Inferred inferred;
  private @Nullable List<Kind> columns;

  /** Takes a function that gives the kind of each argument of an atom. */
  Clause(Site site, Body body, Graphs graphs, Function<Atom, List<Kind>> arguments) {
    this.site = site;
    this.body = body;
    this.graphs = graphs;
    for (Literal literal : body.literals()) {
      if (literal.formula() instanceof Atom atom) {
        atoms.add(atom);
        given.add(arguments.apply(atom));
      } else if (literal.formula() instanceof PathPattern pattern && !site.inUpdate()) {
        patterns.add(pattern);
      }
    }
  }

  /** A body that was clean before an edit is inferred only if a feature asks about it. */
  private Inferred inferred() {
    Inferred known = inferred;
    return known != null ? known : infer();
  }

  private synchronized Inferred infer() {
    Inferred known = inferred;
    if (known == null) {
      known = ClauseInference.infer(site, body, graphs, given);
      inferred = known;
    }
    return known;
  }

  List<List<Kind>> given() {
    return given;
  }

  /** What the head puts in each column. */
  List<Kind> columns() {
    if (columns == null) {
      List<Kind> kinds = new ArrayList<>();
      headArguments().forEach(argument -> kinds.add(variables().kindOf(argument)));
      columns = kinds;
    }
    return columns;
  }

  void recallColumns(List<Kind> known) {
    columns = known;
  }

  public Site site() {
    return site;
  }

  public Body body() {
    return body;
  }

  public Variables variables() {
    return inferred().variables;
  }

  /** The regexes of its patterns, each followed by those of its {@code exists}. */
  public List<Regex> regexes() {
    return inferred().regexes;
  }

  /** Every expression and part of one, in the head, the literals and the conditions. */
  public List<Scoped<Term>> terms() {
    return inferred().terms;
  }

  public List<Atom> atoms() {
    return atoms;
  }

  public List<Term> headArguments() {
    return site.headArguments();
  }

  /** What the head puts in a column; unknown if a syntax error may have changed it. */
  Kind column(int index) {
    return site.damaged() || index >= headArguments().size() ? Kind.UNKNOWN : columns().get(index);
  }

  /** None in an update, where a pattern is a mistake in itself. */
  List<PathPattern> patterns() {
    return patterns;
  }

  /** A warning for each pattern and edge that the schema rules out. */
  List<Diagnostic> impossible() {
    return inferred().impossible;
  }

  /** Whether it shares its head with other bodies. */
  boolean isBranch() {
    Rule rule = site.rule();
    return rule != null && rule.bodies().size() > 1;
  }

  List<Scoped<Compare>> comparisons() {
    return inferred().comparisons;
  }

  /** The occurrences of each variable, all in source order. */
  Collection<List<Occurrence>> occurrences() {
    return inferred().occurrences.values();
  }

  /**
   * Whether each variable's types are all that it can have, not those of one source among others.
   */
  public boolean hasExactTypes() {
    Set<String> defined = new HashSet<>();
    for (Equations.Equation equation : new Equations(body).all()) {
      String name = equation.target().name();
      boolean inAtom =
          inferred().occurrences.getOrDefault(name, List.of()).stream()
              .anyMatch(place -> !place.literal().negated());
      if (!inAtom
          && !variables().kindOf(equation.target()).is(Sort.ELEMENT)
          && !defined.add(name)) {
        return false;
      }
    }
    return occurrences().stream()
        .filter(
            places ->
                places.size() > 1 && variables().kindOf(places.get(0).variable()).mayBe(Sort.VALUE))
        .flatMap(List::stream)
        .noneMatch(place -> place.kind().values().types().isEmpty());
  }

  /** Whether a comparison gives a variable its value, instead of testing it. */
  boolean binds(Compare compare) {
    for (Term side : List.of(compare.left(), compare.right())) {
      if (side instanceof Term.Variable variable) {
        Variables.Binding binding = variables().bindings().get(variable.name());
        if (variable.isAnonymous() || (binding != null && binding.variable().equals(variable))) {
          return true;
        }
      }
    }
    return false;
  }

  Location at(Span span) {
    return site.source().at(span);
  }

  /** The source text of a span, as code in a message. */
  String code(Span span) {
    return Wording.code(site.source().text(span));
  }

  /** Says what the two sides of a comparison are; of {@code in}, the right kind is an item's. */
  String contrast(Compare compare, Kind left, Kind right) {
    String each = compare.operator() == Compare.Operator.IN ? "each item of " : "";
    return "%s is %s, but %s is %s"
        .formatted(
            code(compare.left().span()),
            left.describe(),
            each + code(compare.right().span()),
            right.describe());
  }

  Diagnostic report(Code code, Span span, String message) {
    return Diagnostic.of(code, at(span), message);
  }
}
