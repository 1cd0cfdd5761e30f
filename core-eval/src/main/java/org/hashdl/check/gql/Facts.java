package org.hashdl.check.gql;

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
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GraphPattern;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The semantic model of one query: what its names mean, the types of its expressions, and the
 * places that the checks look at. The binders fill it; each check reads it and reports to it.
 */
final class Facts extends DiagnosticSink {
  /**
   * A graph pattern.
   *
   * @param before the variables that it joins with
   * @param countsRows whether a later clause can tell a row from its duplicates
   */
  record MatchSite(GraphPattern pattern, Variables before, Schema schema, boolean countsRows) {}

  /**
   * A {@code RETURN}.
   *
   * @param columns its items, after those that {@code *} stands for
   * @param outer the variables of the enclosing query
   */
  record ReturnSite(
      Clause.Return clause, List<Clause.Item> columns, Variables before, Variables outer) {}

  /** An expression that must have one of some types; {@code user} is what needs it so. */
  record Demand(Expression value, String wanted, String user) {}

  /** A key of a property map, with what it holds and the value that it must have. */
  record KeyTest(Name key, Typing stored, Expression value) {}

  /** A variable that is given a value, and the one of its name that it hides. */
  record Rebinding(Binding binding, Binding hidden, @Nullable Expression value) {}

  /** A set operation with the columns of its sides. */
  record CombineSite(Clause.Combine clause, List<String> left, List<String> right) {}

  /** A {@code CALL} with the columns that it adds. */
  record CallSite(Variables before, List<Binding> columns) {}

  /** A {@code VALUE} subquery with its number of columns. */
  record ScalarSite(Span span, int columns) {}

  /** An element of an {@code INSERT} whose variable has a value already. */
  record Reinsertion(Pattern.Atom atom, Name variable, Binding binding) {}

  final List<Mention> mentions = new ArrayList<>();
  final List<MatchSite> matches = new ArrayList<>();
  final List<ReturnSite> returns = new ArrayList<>();
  final List<Clause.Yield> yields = new ArrayList<>();
  final List<CombineSite> combines = new ArrayList<>();
  final List<CallSite> calls = new ArrayList<>();
  final List<ScalarSite> scalars = new ArrayList<>();
  final List<Reinsertion> reinsertions = new ArrayList<>();
  final List<Demand> demands = new ArrayList<>();
  final List<KeyTest> keyTests = new ArrayList<>();
  final List<Rebinding> rebindings = new ArrayList<>();
  final List<ShapeInference> inferences = new ArrayList<>();

  /** The values that new elements get. */
  final List<Expression> stored = new ArrayList<>();

  /** The patterns that are matched with no graph in use. */
  final List<GraphPattern> withoutGraph = new ArrayList<>();

  /** Every expression, innermost first. */
  final List<Expression> expressions = new ArrayList<>();

  /** The declarations whose variables are read, by name or by {@code *}, as a list or a path. */
  final Set<Name> readWhole = new HashSet<>();

  final IdentityHashMap<Expression, Typing> types = new IdentityHashMap<>();
  final IdentityHashMap<Expression, Binding> bindings = new IdentityHashMap<>();

  /** For each aggregate, the group variables that it ranges over; none if it ranges over rows. */
  final IdentityHashMap<Expression.Aggregate, List<String>> ranges = new IdentityHashMap<>();

  /** The places with a {@code type-mismatch}, of which nothing more is said. */
  final Set<Span> mismatches = new HashSet<>();

  /** The variables with a {@code list-join}, of which nothing more is said. */
  final Set<String> listJoins = new HashSet<>();

  /** The offset from which clauses that were not understood may have changed the graph. */
  int schemaKnownUntil = Integer.MAX_VALUE;

  Facts(SourceFile source) {
    super(source);
  }

  <M extends Mention> List<M> mentions(Class<M> kind) {
    return mentions.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Null unless the expression is a variable that is bound. */
  @Nullable Binding bindingOf(Expression expression) {
    return bindings.get(expression);
  }

  Typing typeOf(Expression expression) {
    return types.getOrDefault(expression, Typing.UNKNOWN);
  }

  /** Whether it is an aggregate over rows. With an unknown variable in it, that cannot be told. */
  boolean isRowAggregate(Expression expression) {
    return expression instanceof Expression.Aggregate aggregate
        && ranges.getOrDefault(aggregate, List.of()).isEmpty()
        && isResolved(aggregate);
  }

  /** Whether all variables and functions in it are known. */
  boolean isResolved(Expression expression) {
    return expression.flattened().stream()
        .noneMatch(
            part ->
                part instanceof Expression.UnknownCall
                    || part instanceof Expression.Invalid
                    || (part instanceof Expression.Variable variable
                        && !bindings.containsKey(variable)));
  }

  void define(Binding binding, Variables scope) {
    mentions.add(new Mention.Variable(binding.name(), Mention.Role.DEFINED, binding, scope));
  }

  /** Defines a variable that is added to those in scope, and returns them all. */
  Variables bind(Binding binding, @Nullable Expression value, Variables scope) {
    define(binding, scope);
    Binding hidden = scope.find(binding.name().text());
    if (hidden != null && !binding.name().isSynthetic()) {
      rebindings.add(new Rebinding(binding, hidden, value));
    }
    return scope.with(binding);
  }

  /** Where a value is written; for the subject of a simple {@code CASE}, that is after the word. */
  Span placeOf(Expression value) {
    Binding subject =
        value instanceof Expression.Variable variable && variable.name().isSynthetic()
            ? bindings.get(variable)
            : null;
    return subject == null ? value.span() : subject.definition();
  }

  Operand operand(Expression value) {
    return new Operand(source.at(placeOf(value)), typeOf(value).types());
  }

  void read(Binding binding) {
    if (binding.degree().isList() || binding.type().is(ValueType.PATH)) {
      readWhole.add(binding.name());
    }
  }

  /** Reports a warning that rests on the schema, unless the graph may have changed before it. */
  void warn(Diagnostic diagnostic) {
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
