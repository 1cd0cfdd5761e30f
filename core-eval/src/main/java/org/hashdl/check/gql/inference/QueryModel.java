package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hashdl.check.DiagnosticSink;
import org.hashdl.check.Operand;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The semantic model of one query: what its names mean, the types of its expressions, and the
 * places that the checks look at. The binders fill it; each check reads it and reports to it.
 */
public final class QueryModel extends DiagnosticSink {
  /**
   * A graph pattern.
   *
   * @param before the variables that it joins with
   * @param countsRows whether a later clause can tell a row from its duplicates
   */
  public record MatchSite(
      GraphPattern pattern, NameScope before, Schema schema, boolean countsRows) {}

  /**
   * A {@code RETURN}.
   *
   * @param columns its items, after those that {@code *} stands for
   * @param outer the variables of the enclosing query
   */
  public record ReturnSite(
      Clause.Return clause, List<Clause.Item> columns, NameScope before, NameScope outer) {}

  /** An expression that must have one of some types; {@code user} is what needs it so. */
  public record Expectation(Expression value, String wanted, String user) {}

  /** A key of a property map, with what it holds and the value that it must have. */
  public record KeyTest(Name key, Type stored, Expression value) {}

  /** A variable that is given a value, and the one of its name that it hides. */
  public record Rebinding(Binding binding, Binding hidden, @Nullable Expression value) {}

  /** A set operation with the columns of its sides. */
  public record CombineSite(Clause.Combine clause, List<String> left, List<String> right) {}

  /** A {@code CALL} with the columns that it adds. */
  public record CallSite(NameScope before, List<Binding> columns) {}

  /** A {@code VALUE} subquery with its number of columns. */
  public record ScalarSite(Span span, int columns) {}

  /** An element of an {@code INSERT} whose variable has a value already. */
  public record Reinsertion(PathExpr.Element atom, Name variable, Binding binding) {}

  public final List<NameRef> names = new ArrayList<>();
  public final List<MatchSite> matches = new ArrayList<>();
  public final List<ReturnSite> returns = new ArrayList<>();
  public final List<Clause.Yield> yields = new ArrayList<>();
  public final List<CombineSite> combines = new ArrayList<>();
  public final List<CallSite> calls = new ArrayList<>();
  public final List<ScalarSite> scalars = new ArrayList<>();
  public final List<Reinsertion> reinsertions = new ArrayList<>();
  public final List<Expectation> expected = new ArrayList<>();
  public final List<KeyTest> keyTests = new ArrayList<>();
  public final List<Rebinding> rebindings = new ArrayList<>();
  public final List<ShapeInference> inferences = new ArrayList<>();

  /** The values that new elements get. */
  public final List<Expression> stored = new ArrayList<>();

  /** The patterns that are matched with no graph in use. */
  public final List<GraphPattern> withoutGraph = new ArrayList<>();

  /** Every expression, innermost first. */
  public final List<Expression> expressions = new ArrayList<>();

  /** The declarations whose variables are read, by name or by {@code *}, as a list or a path. */
  public final Set<Name> readWhole = new HashSet<>();

  final IdentityHashMap<Expression, Type> types = new IdentityHashMap<>();
  public final IdentityHashMap<Expression, Binding> bindings = new IdentityHashMap<>();

  /** For each aggregate, the group variables that it ranges over; none if it ranges over rows. */
  public final IdentityHashMap<Expression.Aggregate, List<String>> ranges = new IdentityHashMap<>();

  /** The places with a {@code type-mismatch}, of which nothing more is said. */
  public final Set<Span> mismatches = new HashSet<>();

  /** The variables with a {@code list-join}, of which nothing more is said. */
  public final Set<String> listJoins = new HashSet<>();

  /** The offset from which clauses that were not understood may have changed the graph. */
  public int schemaKnownUntil = Integer.MAX_VALUE;

  QueryModel(SourceFile source) {
    super(source);
  }

  public <M extends NameRef> List<M> names(Class<M> kind) {
    return names.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Null unless the expression is a variable that is bound. */
  public @Nullable Binding bindingOf(Expression expression) {
    return bindings.get(expression);
  }

  public Type typeOf(Expression expression) {
    return types.getOrDefault(expression, Type.UNKNOWN);
  }

  /** Whether it is an aggregate over rows. With an unknown variable in it, that cannot be told. */
  public boolean isRowAggregate(Expression expression) {
    return expression instanceof Expression.Aggregate aggregate
        && ranges.getOrDefault(aggregate, List.of()).isEmpty()
        && isResolved(aggregate);
  }

  /** Whether all variables and functions in it are known. */
  public boolean isResolved(Expression expression) {
    return expression.flattened().stream()
        .noneMatch(
            part ->
                part instanceof Expression.UnknownCall
                    || part instanceof Expression.Invalid
                    || (part instanceof Expression.Variable variable
                        && !bindings.containsKey(variable)));
  }

  void define(Binding binding, NameScope scope) {
    names.add(new NameRef.Variable(binding.name(), NameRef.Role.DEFINED, binding, scope));
  }

  /** Defines a variable that is added to those in scope, and returns them all. */
  NameScope bind(Binding binding, @Nullable Expression value, NameScope scope) {
    define(binding, scope);
    Binding hidden = scope.find(binding.name().text());
    if (hidden != null && !binding.name().isSynthetic()) {
      rebindings.add(new Rebinding(binding, hidden, value));
    }
    return scope.with(binding);
  }

  /** Where a value is written; for the subject of a simple {@code CASE}, that is after the word. */
  public Span placeOf(Expression value) {
    Binding subject =
        value instanceof Expression.Variable variable && variable.name().isSynthetic()
            ? bindings.get(variable)
            : null;
    return subject == null ? value.span() : subject.definition();
  }

  public Operand operand(Expression value) {
    return new Operand(source.at(placeOf(value)), typeOf(value).types());
  }

  void read(Binding binding) {
    if (binding.degree().isList() || binding.type().is(ValueType.PATH)) {
      readWhole.add(binding.name());
    }
  }

  /** Reports a warning that rests on the schema, unless the graph may have changed before it. */
  public void warn(Diagnostic diagnostic) {
    if (diagnostic.location().span().start() < schemaKnownUntil) {
      report(diagnostic.withSeverity(Severity.WARNING));
    }
  }

  @Override
  public void report(Diagnostic diagnostic) {
    if (diagnostic.code() == Code.TYPE_MISMATCH) {
      mismatches.add(diagnostic.location().span());
    }
    super.report(diagnostic);
  }
}
