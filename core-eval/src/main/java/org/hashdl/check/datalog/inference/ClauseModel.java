package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.check.DiagnosticSink;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The semantic model of one body, that is, a query or an {@code or} branch of a rule. The editor's
 * features read it; each check reads it and reports to it.
 */
public final class ClauseModel extends DiagnosticSink {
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
      NameScope marks) {
    /**
     * The cost of its edges under {@code cheapest by}, which sees its marks as a condition does.
     */
    public @Nullable Expression cost() {
      return exists == null ? pattern.mode().cost() : null;
    }
  }

  /** A boundary of a pattern, or a node or an edge of a regex. */
  public record PatternElement(
      Expression.@Nullable Variable variable,
      @Nullable ElementKind kind,
      Labels labels,
      Span span,
      boolean inExists) {}

  /** Something with the variables that it sees. */
  public record Scoped<T>(T item, NameScope variables) {}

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

    List<Expression> headArguments() {
      return rule == null ? List.of() : rule.head().arguments();
    }
  }

  /** The results of {@link ClauseInference}. */
  record Inferred(
      NameScope variables,
      List<Regex> regexes,
      List<Diagnostic> impossible,
      Map<String, List<VariableUse>> occurrences,
      List<Scoped<Compare>> comparisons,
      List<Scoped<Expression>> terms) {}

  private final Site site;
  private final Body body;
  private final StageSchemas graphs;
  private final List<Atom> atoms = new ArrayList<>();
  private final List<PathPattern> patterns = new ArrayList<>();

  /** For each atom, the types of its arguments. */
  private final List<List<Type>> argumentTypes = new ArrayList<>();

  private volatile @Nullable Inferred inferred;
  private @Nullable List<Type> columns;

  /** Takes a function that gives the type of each argument of an atom. */
  ClauseModel(Site site, Body body, StageSchemas graphs, Function<Atom, List<Type>> arguments) {
    super(site.source());
    this.site = site;
    this.body = body;
    this.graphs = graphs;
    for (Literal literal : body.literals()) {
      if (literal.formula() instanceof Atom atom) {
        atoms.add(atom);
        argumentTypes.add(arguments.apply(atom));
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
      known = ClauseInference.infer(site, body, graphs, argumentTypes);
      inferred = known;
    }
    return known;
  }

  public List<List<Type>> argumentTypes() {
    return argumentTypes;
  }

  /** What the head puts in each column. */
  List<Type> columns() {
    if (columns == null) {
      columns = headArguments().stream().map(this::typeOf).toList();
    }
    return columns;
  }

  void recallColumns(List<Type> known) {
    columns = known;
  }

  public Site site() {
    return site;
  }

  public Body body() {
    return body;
  }

  public NameScope variables() {
    return inferred().variables;
  }

  public Type typeOf(Expression term) {
    return variables().typeOf(term);
  }

  public StageSchemas graphs() {
    return graphs;
  }

  /** Of the graph that its patterns and properties read. */
  public Schema schema() {
    return graphs.schema(site.stage());
  }

  /** The boundaries of its patterns, and then the nodes and edges of its regexes. */
  public List<PatternElement> elements() {
    List<PatternElement> all = new ArrayList<>();
    for (PathPattern pattern : patterns) {
      for (PathPattern.Boundary end : pattern.boundaries()) {
        all.add(new PatternElement(end.variable(), end.kind(), end.labels(), end.span(), false));
      }
    }
    for (Regex regex : regexes()) {
      boolean inExists = regex.exists() != null;
      for (PathExpr.Element step : regex.regex().steps()) {
        all.add(new PatternElement(step.mark(), step.kind(), step.labels(), step.span(), inExists));
      }
    }
    return all;
  }

  /** The regexes of its patterns, each followed by those of its {@code exists}. */
  public List<Regex> regexes() {
    return inferred().regexes;
  }

  /** Every expression and part of one, in the head, the literals, the conditions and the costs. */
  public List<Scoped<Expression>> terms() {
    return inferred().terms;
  }

  public List<Atom> atoms() {
    return atoms;
  }

  public List<Expression> headArguments() {
    return site.headArguments();
  }

  /** What the head puts in a column; unknown if a syntax error may have changed it. */
  public Type column(int index) {
    return site.damaged() || index >= headArguments().size() ? Type.UNKNOWN : columns().get(index);
  }

  /** None in an update, where a pattern is a mistake in itself. */
  public List<PathPattern> patterns() {
    return patterns;
  }

  /** A warning for each pattern and edge that the schema rules out. */
  public List<Diagnostic> impossible() {
    return inferred().impossible;
  }

  /** Whether it shares its head with other bodies. */
  public boolean isBranch() {
    Rule rule = site.rule();
    return rule != null && rule.bodies().size() > 1;
  }

  public List<Scoped<Compare>> comparisons() {
    return inferred().comparisons;
  }

  /** The occurrences of each variable, all in source order. */
  public Collection<List<VariableUse>> occurrences() {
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
      if (!inAtom && !typeOf(equation.target()).isElement() && !defined.add(name)) {
        return false;
      }
    }
    return occurrences().stream()
        .filter(places -> places.size() > 1 && typeOf(places.get(0).variable()).mayBeValue())
        .flatMap(List::stream)
        .noneMatch(place -> place.type().values().types().isEmpty());
  }

  /** Whether a comparison gives a variable its value, instead of testing it. */
  public boolean binds(Compare compare) {
    for (Expression side : List.of(compare.left(), compare.right())) {
      if (side instanceof Expression.Variable variable) {
        NameScope.Binding binding = variables().bindings().get(variable.name());
        if (variable.isAnonymous() || (binding != null && binding.variable().equals(variable))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Says what the two sides of a comparison are; of {@code in}, the right type is an item's. */
  public String contrast(Compare compare, Type left, Type right) {
    String each = compare.operator() == Compare.Operator.IN ? "each item of " : "";
    return "%s is %s, but %s is %s"
        .formatted(
            code(compare.left().span()),
            left.describe(),
            each + code(compare.right().span()),
            right.describe());
  }
}
