package org.hashdl.plan;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.LabelFilter;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;

/** An expression. Conditions have three values; #Datalog's two-valued ones use {@link Holds}. */
public sealed interface Expr {
  /** The expressions directly inside it; not those of nested steps or regexes. */
  default List<Expr> operands() {
    return List.of();
  }

  /** The variables that it may read from its surroundings; for nested steps, all they mention. */
  default Set<String> variables() {
    return variablesOf(operands());
  }

  /** Whether evaluating it can end the run with an error. */
  default boolean mayFail() {
    return operands().stream().anyMatch(Expr::mayFail);
  }

  static Set<String> variablesOf(Collection<Expr> expressions) {
    Set<String> all = new LinkedHashSet<>();
    expressions.forEach(expression -> all.addAll(expression.variables()));
    return all;
  }

  /** The operands of a conjunction, however it is nested; any other condition by itself. */
  static List<Expr> conjuncts(Expr condition) {
    return condition instanceof And
        ? condition.operands().stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(condition);
  }

  /** A list of some values. */
  static Expr listOf(List<Expr> items) {
    Location nowhere = SourceFile.excerpt("", null, 1, "").at(new Span(0, 0));
    return new Call(Builtin.LIST, items, false, nowhere);
  }

  /** The same for variables that hold elements, which cannot fail. */
  static Expr listOfElements(List<Expr> items) {
    return new Call(Builtin.LIST, items, true, ((Call) listOf(items)).location());
  }

  /** Whether it runs steps or a pattern of its own. */
  default boolean hasSubquery() {
    return this instanceof Exists
        || this instanceof Scalar
        || this instanceof Continues
        || operands().stream().anyMatch(Expr::hasSubquery);
  }

  /** Whether it has a {@link Continues}, and so depends on where in the graph a path has got to. */
  default boolean looksAhead() {
    return this instanceof Continues || operands().stream().anyMatch(Expr::looksAhead);
  }

  /** An expression of one other. */
  sealed interface Unary extends Expr {
    Expr operand();

    @Override
    default List<Expr> operands() {
      return List.of(operand());
    }
  }

  /** A literal. */
  record Constant(Value value) implements Expr {}

  /** A variable. */
  record Variable(String name) implements Expr {
    @Override
    public Set<String> variables() {
      return Set.of(name);
    }
  }

  /** {@code $name}. */
  record Parameter(String name, Location location) implements Expr {
    /** The error for a run that does not give it. */
    public DiagnosticException missing() {
      return new DiagnosticException(
          Diagnostic.of(Code.MISSING_PARAMETER, location, "`$" + name + "` has no value")
              .withHelp("pass `--param " + name + "=VALUE`, or add it to `params` in hashdl.json"));
    }
  }

  /** A key of an element or a field of a record; null if there is none, and of anything else. */
  record Property(Expr owner, String key) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(owner);
    }
  }

  /** A comparison: unknown with null, and for an order between values that have none. */
  record Compare(Comparator operator, Expr left, Expr right) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }
  }

  /** The operator of a comparison. */
  enum Comparator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL;

    /** The operator that says the same with its operands swapped. */
    public Comparator turned() {
      return switch (this) {
        case LESS -> GREATER;
        case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
        case GREATER -> LESS;
        case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
        case EQUAL, NOT_EQUAL -> this;
      };
    }
  }

  /** Conjunction. */
  record And(List<Expr> operands) implements Expr {}

  /** Disjunction. */
  record Or(List<Expr> operands) implements Expr {}

  /** The plainest of values that are equal; null if one is. */
  record Plainest(List<Expr> operands) implements Expr {}

  /** Negation, under which unknown stays unknown. */
  record Not(Expr operand) implements Unary {}

  /** True where the operand is true, and false where it is false or unknown. */
  record Holds(Expr operand) implements Unary {}

  /**
   * A function or an operator.
   *
   * @param partial whether arguments outside its domain give null, as in #Datalog, not an error.
   *     Overflow is an error either way.
   */
  record Call(Builtin function, List<Expr> operands, boolean partial, Location location)
      implements Expr {
    @Override
    public boolean mayFail() {
      return !(partial || function.isTotal()) || function.mayOverflow() || Expr.super.mayFail();
    }
  }

  /** An expression whose body has a variable of its own. */
  sealed interface Binder extends Expr {
    String variable();

    Expr value();

    Expr body();

    @Override
    default List<Expr> operands() {
      return List.of(value(), body());
    }

    @Override
    default Set<String> variables() {
      Set<String> free = new LinkedHashSet<>(body().variables());
      free.remove(variable());
      free.addAll(value().variables());
      return free;
    }
  }

  /** The list of {@code body}'s values for each item of the list {@code value}; else null. */
  record Each(String variable, Expr value, Expr body) implements Binder {}

  /** Whether steps that start from the current row give any row. */
  record Exists(List<Step> steps) implements Expr {
    @Override
    public Set<String> variables() {
      return Step.mentionsOf(steps);
    }

    @Override
    public boolean mayFail() {
      return true;
    }
  }

  /** The value that steps, from the current row, give a variable in their only row; else null. */
  record Scalar(List<Step> steps, String variable, Location location) implements Expr {
    @Override
    public Set<String> variables() {
      Set<String> all = Step.mentionsOf(steps);
      all.add(variable);
      return all;
    }

    @Override
    public boolean mayFail() {
      return true;
    }
  }

  /** {@code body}, in which a variable stands for a value. */
  record Let(String variable, Expr value, Expr body) implements Binder {}

  /** The result of the first condition that is true; only that result is evaluated. */
  record Case(List<Expr> conditions, List<Expr> results, Expr otherwise) implements Expr {
    @Override
    public List<Expr> operands() {
      return Stream.of(conditions, results, List.of(otherwise)).flatMap(List::stream).toList();
    }
  }

  /** A record, with a name for each operand. */
  record Struct(List<String> names, List<Expr> operands) implements Expr {}

  /**
   * An aggregate within one row. Its arguments are evaluated for each place of some lists, which
   * are equally long; there each list's variable stands for its item.
   */
  record Fold(List<String> lists, Aggregation aggregation) implements Expr {
    @Override
    public List<Expr> operands() {
      return aggregation.arguments();
    }

    @Override
    public boolean mayFail() {
      return true;
    }
  }

  /** A value converted to a type. */
  record Cast(Expr operand, DataType type, Location location) implements Unary {

    @Override
    public boolean mayFail() {
      return true;
    }
  }

  /** Whether a value belongs to a type; never unknown. */
  record IsTyped(Expr operand, DataType type) implements Unary {}

  /** Whether an element has such labels; unknown for anything else. */
  record HasLabels(Expr operand, LabelFilter labels) implements Unary {}

  /**
   * In a path's condition, under nothing but connectives: whether a regex matches from the path's
   * last element on. Its marks are its own.
   */
  record Continues(Regex regex) implements Expr {
    @Override
    public boolean mayFail() {
      return regex.mayFail();
    }
  }

  /** As a whole condition of a path: whether evaluating the operand raises an error. */
  record Fails(Expr operand) implements Unary {

    @Override
    public boolean mayFail() {
      return false;
    }
  }
}
