package org.hashdl.lower.datalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PredicateDefinition;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.SuppliedVariables;
import org.hashdl.plan.TableStep;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a rule's body or a query to conjuncts, and orders them for each set of bound arguments.
 */
final class BodyLowering {
  /**
   * Where a body stands.
   *
   * @param inUpdate whether the graph predicates mean the graph that is being built
   */
  record Context(SourceFile source, int stage, boolean inUpdate, PredicateLowering predicates) {}

  private final Context context;
  private final List<Expression> head;
  private final ExpressionLowering terms;
  private final List<Conjunct> conjuncts = new ArrayList<>();

  /** The fresh variables that stand for an atom's other arguments, each with its term. */
  private final Map<String, Expr> standIns = new LinkedHashMap<>();

  /** The variables that hold an element, each with the stage of its graph. */
  private final Map<String, Integer> elements = new HashMap<>();

  private final Function<Expression, Type> kinds;

  /** The variables that are joined as they are: those with one form, or of a surrounding body. */
  private final Set<String> joined = new HashSet<>();

  private final BodyVariables variables;
  private final ValueSources values = new ValueSources(this::fresh);

  private PredicateTraits.Effort effort = PredicateTraits.Effort.JOINS;
  private int freshVariables;

  BodyLowering(Context context, List<Expression> head, Body body) {
    this(context, head, body, term -> context.predicates().kindOf(term, body), Set.of(), 0);
  }

  private BodyLowering(
      Context context,
      List<Expression> head,
      Body body,
      Function<Expression, Type> kinds,
      Set<String> outer,
      int freshVariables) {
    this.kinds = kinds;
    this.context = context;
    this.freshVariables = freshVariables;
    variables = new BodyVariables(body, outer);
    joined.addAll(outer);
    for (String name : variables.held()) {
      if (context
          .predicates()
          .haveOneForm(List.of(kinds.apply(new Expression.Variable(name, body.span()))))) {
        joined.add(name);
      }
    }
    this.head = head;
    terms = new ExpressionLowering(context.source(), elements::containsKey);
    Map<PathPattern, Set<String>> observed =
        body.observedLists(Expression.names(Expression.variablesOf(head)));
    // Generators come first so that the others know which variables are elements.
    Comparator<Literal> generatorsFirst =
        Comparator.comparing(literal -> literal.negated() || literal.formula() instanceof Compare);
    for (Literal literal : body.literals().stream().sorted(generatorsFirst).toList()) {
      if (literal.negated()) {
        negate(literal.formula());
      } else {
        add(literal.formula(), observed);
      }
    }
    standIns.forEach(
        (variable, term) ->
            conjuncts.add(
                Conjunct.Equation.of(new Expr.Variable(variable), term, elements::containsKey)));
    conjuncts.addAll(values.conjuncts(joined, elements::containsKey));
  }

  List<Type> headKinds() {
    return head.stream().map(kinds).toList();
  }

  PredicateTraits profile() {
    Set<String> awaited = SuppliedVariables.of(conjuncts, variable -> false);
    Map<Integer, Integer> inputs = new TreeMap<>();
    for (int column = 0; column < head.size(); column++) {
      if (head.get(column) instanceof Expression.Variable variable
          && elements.containsKey(variable.name())
          && !awaited.contains(variable.name())) {
        inputs.put(column, elements.get(variable.name()));
      }
    }
    return new PredicateTraits(inputs, effort);
  }

  PredicateDefinition.Rule rule(Location location) {
    List<String> columns = new ArrayList<>();
    List<Step> computed = new ArrayList<>();
    for (Expression term : head) {
      String variable =
          term instanceof Expression.Variable named
              ? named.name()
              : "·column" + (columns.size() + 1);
      if (!(term instanceof Expression.Variable)) {
        computed.add(new RowStep.Bind(variable, terms.lower(term), true));
      }
      columns.add(variable);
    }
    List<String> wanted = List.copyOf(Expression.names(Expression.variablesOf(head)));
    TableStep.Join body =
        new TableStep.Join(conjuncts, List.of(), wanted, Set.copyOf(elements.keySet()));
    return new PredicateDefinition.Rule(columns, body, computed, location);
  }

  private void add(Formula formula, Map<PathPattern, Set<String>> observed) {
    if (formula instanceof PathPattern pattern) {
      pattern(pattern, observed.getOrDefault(pattern, Set.of()));
    } else if (formula instanceof Compare compare) {
      compare(compare);
    } else if (formula instanceof Atom atom) {
      GraphRelation relation = atom.graphRelation();
      if (relation == null) {
        call(atom.name().text(), atom, context.predicates().profile(atom.name().text()));
      } else if (context.inUpdate()) {
        call(PredicateLowering.nameOf(relation, context.stage()), atom, PredicateTraits.OPAQUE);
      } else {
        graphAtom(relation, atom.arguments());
      }
    }
  }

  private void negate(Formula formula) {
    if (formula instanceof Compare compare
        && !isAnonymous(compare.left())
        && !isAnonymous(compare.right())) {
      step(new RowStep.Filter(ExpressionLowering.not(terms.lower(compare))));
      return;
    }
    Set<String> shared = Expression.names(formula.variables());
    if (formula instanceof PathPattern pattern) {
      shared.removeAll(pattern.regex().listVariables());
    }
    Body positive = new Body(List.of(new Literal(false, formula, formula.span())), formula.span());
    BodyLowering inner =
        new BodyLowering(context, List.of(), positive, kinds, shared, freshVariables);
    freshVariables = inner.freshVariables;
    effort = effort.max(inner.effort);
    conjuncts.add(new Conjunct.Negation(inner.conjuncts, shared));
  }

  private void pattern(PathPattern pattern, Set<String> observedLists) {
    List<String> ends = new ArrayList<>();
    for (PathPattern.Boundary boundary : pattern.boundaries()) {
      String variable = boundary.variable() == null ? fresh() : boundary.variable().name();
      ends.add(variable);
      member(variable, boundary.kind(), boundary.labels().filter());
    }
    if (!pattern.isLone()) {
      PathQuery query =
          new PatternLowering(context.source())
              .query(pattern, ends.get(0), ends.get(1), observedLists);
      step(new RowStep.Search(query));
      if (query.regex().repeatsMoreThan(1)) {
        effort =
            effort.max(
                query.needsPaths()
                    ? PredicateTraits.Effort.LISTS_PATHS
                    : PredicateTraits.Effort.SEARCHES);
      }
    }
  }

  private void graphAtom(GraphRelation relation, List<Expression> arguments) {
    String subject = argument(arguments.get(0));
    String name =
        arguments.size() > 1
                && arguments.get(1) instanceof Expression.Constant constant
                && constant.value() instanceof Value.Str text
            ? text.value()
            : null;
    if (relation == GraphRelation.NODE || relation == GraphRelation.EDGE) {
      member(
          subject,
          relation == GraphRelation.NODE ? ElementKind.NODE : ElementKind.EDGE,
          LabelFilter.ANY);
    } else if (relation == GraphRelation.LAB && name != null) {
      member(subject, null, new LabelFilter.Named(name));
    } else if (relation == GraphRelation.PROP && name != null) {
      member(subject, null, LabelFilter.ANY);
      lookUp(new Expr.Property(new Expr.Variable(subject), name), arguments.get(2));
    } else {
      List<String> columns =
          Stream.concat(Stream.of(subject), arguments.stream().skip(1).map(this::argument))
              .toList();
      elements.put(subject, context.stage());
      if (relation == GraphRelation.SRC || relation == GraphRelation.TGT) {
        elements.put(columns.get(1), context.stage());
      }
      step(
          new RowStep.GraphScan(
              relation,
              columns,
              relation == GraphRelation.PROP && variables.isGivenKey(arguments.get(1))));
    }
  }

  private void lookUp(Expr property, Expression value) {
    if (value instanceof Expression.Variable variable && joined.contains(variable.name())) {
      conjuncts.add(
          Conjunct.Equation.of(
              new Expr.Variable(variable.name()), property, variable.name()::equals));
    } else if (value instanceof Expression.Variable variable) {
      values.add(nameOf(variable), property);
    } else {
      step(
          new RowStep.Filter(
              new Expr.Compare(Expr.Comparator.EQUAL, property, terms.lower(value))));
    }
  }

  private void call(String predicate, Atom atom, PredicateTraits profile) {
    List<String> arguments = atom.arguments().stream().map(this::argument).toList();
    conjuncts.add(new Conjunct.Call(predicate, atom.hashed(), arguments));
    context.predicates().demand(predicate);
    effort = effort.max(profile.effort());
    if (atom.hashed()) {
      elements.putIfAbsent(arguments.get(arguments.size() - 1), PredicateTraits.NO_GRAPH);
    }
    profile.inputs().forEach((column, stage) -> elements.putIfAbsent(arguments.get(column), stage));
  }

  private void compare(Compare compare) {
    if (compare.operator() == Compare.Operator.EQUAL) {
      values.equation(side(compare.left()), side(compare.right()));
    } else if (compare.operator() == Compare.Operator.IN
        && compare.left() instanceof Expression.Variable variable) {
      values.membership(
          nameOf(variable), terms.lower(compare.right()), context.source().at(compare.span()));
    } else {
      values.test(terms.lower(compare));
    }
  }

  private Expr side(Expression term) {
    return term instanceof Expression.Variable variable
        ? new Expr.Variable(nameOf(variable))
        : terms.lower(term);
  }

  /** An argument that is no variable stands for a fresh one and an equation. */
  private String argument(Expression term) {
    if (term instanceof Expression.Variable named && !named.isAnonymous()) {
      if (joined.contains(named.name())) {
        return named.name();
      }
      String holder = variables.occursOnce(named.name()) ? named.name() : named.name() + fresh();
      values.add(named.name(), new Expr.Variable(holder));
      return holder;
    }
    String variable = fresh();
    if (!(term instanceof Expression.Variable)) {
      standIns.put(variable, terms.lower(term));
    }
    return variable;
  }

  private void member(String variable, @Nullable ElementKind kind, LabelFilter labels) {
    elements.put(variable, context.stage());
    step(new RowStep.Elements(variable, kind, labels));
  }

  private void step(RowStep step) {
    conjuncts.addAll(Conjunct.of(step));
  }

  private String nameOf(Expression.Variable variable) {
    return variable.isAnonymous() ? fresh() : variable.name();
  }

  private String fresh() {
    return "·" + ++freshVariables;
  }

  private static boolean isAnonymous(Expression term) {
    return term instanceof Expression.Variable variable && variable.isAnonymous();
  }
}
