package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/**
 * Evaluates expressions. Only a choice or a connective leaves operands out.
 *
 * @param group the rows that aggregates over rows range over
 */
record Expressions(Evaluation run, Scope scope, List<Row> group) {
  Expressions(Evaluation run, Scope scope) {
    this(run, scope, List.of());
  }

  boolean holds(Expression condition, Row row) {
    return truth(condition, row) == Value.Bool.TRUE;
  }

  /** The count of a page or a selector. */
  int count(Expression count) {
    if (value(count, Row.EMPTY) instanceof Value.Int number && number.value() >= 0) {
      return (int) Math.min(number.value(), Integer.MAX_VALUE);
    }
    throw Failure.mismatch();
  }

  List<Value> values(List<Expression> expressions, Row row) {
    List<Value> values = new ArrayList<>();
    expressions.forEach(expression -> values.add(value(expression, row)));
    return values;
  }

  Map<String, Value> fields(List<Field> fields, Row row) {
    Map<String, Value> values = new LinkedHashMap<>();
    fields.forEach(field -> values.put(field.name().text(), value(field.value(), row)));
    return values;
  }

  /** The row with bindings, each of which sees those before it. */
  Row bind(List<Field> bindings, Row row) {
    Expressions inside = this;
    for (Field binding : bindings) {
      row = row.with(binding.name().text(), inside.value(binding.value(), row));
      inside = inside.hiding(binding.name().text());
    }
    return row;
  }

  Value value(Expression expression, Row row) {
    Functions functions = run.functions;
    if (expression instanceof Expression.Constant e) return e.value();
    if (expression instanceof Expression.Variable e) return row.get(e.name().text());
    if (expression instanceof Expression.Parameter e) return run.parameter(e.name());
    if (expression instanceof Expression.Call e) return call(e, row);
    if (expression instanceof Expression.Aggregate e) return aggregate(e, row);
    if (expression instanceof Expression.Compare e) return compare(e, row);
    if (expression instanceof Expression.And e) return connect(e, Value.Bool.FALSE, row);
    if (expression instanceof Expression.Or e) return connect(e, Value.Bool.TRUE, row);
    if (expression instanceof Expression.Not e) return not(truth(e.operand(), row));
    if (expression instanceof Expression.Case e) return choose(e, row);
    if (expression instanceof Expression.Scalar e) return scalar(e.query(), row);
    if (expression instanceof Expression.RecordOf e) {
      return new Value.Struct(fields(e.fields(), row));
    }
    if (expression instanceof Expression.Property e) {
      return functions.property(value(e.owner(), row), e.key().text(), e.endOfEdge());
    }
    if (expression instanceof Expression.Origin e) {
      return functions.origin(value(e.owner(), row), e.variable().text());
    }
    if (expression instanceof Expression.Cast e) {
      return Scalars.cast(value(e.operand(), row), e.type());
    }
    if (expression instanceof Expression.IsTyped e) {
      return functions.isTyped(value(e.operand(), row), e.type());
    }
    if (expression instanceof Expression.IsLabeled e) {
      return functions.isLabeled(value(e.operand(), row), e.labels().filter());
    }
    if (expression instanceof Expression.Exists e) {
      return Value.of(!run.subquery(e.query(), scope.nested(), row, false).isEmpty());
    }
    Expression.Let let = (Expression.Let) expression;
    Expressions inside = this;
    for (Field binding : let.bindings()) {
      inside = inside.hiding(binding.name().text());
    }
    return inside.value(let.body(), bind(let.bindings(), row));
  }

  private Expressions hiding(String name) {
    return new Expressions(run, scope.with(name), group);
  }

  private Value truth(Expression condition, Row row) {
    return Functions.truth(value(condition, row));
  }

  private static Value not(Value truth) {
    return truth == Value.NULL ? truth : Value.of(truth == Value.Bool.FALSE);
  }

  /** An operand's error counts only if no other operand decides. */
  private Value connect(Expression connective, Value decisive, Row row) {
    Value result = not(decisive);
    Failure failed = null;
    for (Expression operand : connective.operands()) {
      try {
        Value truth = truth(operand, row);
        if (truth == decisive) {
          return truth;
        }
        result = truth == Value.NULL ? truth : result;
      } catch (Failure failure) {
        failed = failure;
      }
    }
    if (failed != null) {
      throw failed;
    }
    return result;
  }

  private Value choose(Expression.Case choice, Row row) {
    for (Expression.When branch : choice.branches()) {
      if (holds(branch.condition(), row)) {
        return value(branch.result(), row);
      }
    }
    return value(choice.otherwise(), row);
  }

  private Value compare(Expression.Compare compare, Row row) {
    Value left = value(compare.left(), row);
    Value right = value(compare.right(), row);
    int order = Comparison.order(left, right);
    boolean ordered = order != Comparison.UNORDERED;
    return switch (compare.operator()) {
      case EQUAL -> Comparison.equal(left, right);
      case NOT_EQUAL -> not(Comparison.equal(left, right));
      case LESS -> ordered ? Value.of(order < 0) : Value.NULL;
      case LESS_OR_EQUAL -> ordered ? Value.of(order <= 0) : Value.NULL;
      case GREATER -> ordered ? Value.of(order > 0) : Value.NULL;
      case GREATER_OR_EQUAL -> ordered ? Value.of(order >= 0) : Value.NULL;
    };
  }

  private Value call(Expression.Call call, Row row) {
    if (call.function() != GqlFunction.COALESCE) {
      return run.functions.call(call.function(), values(call.operands(), row));
    }
    for (Expression operand : call.operands()) {
      Value value = value(operand, row);
      if (value != Value.NULL) {
        return value;
      }
    }
    return Value.NULL;
  }

  private Value scalar(Query query, Row row) {
    List<Row> rows = run.subquery(query, scope.nested(), row, true);
    if (rows.size() > 1) {
      throw Failure.mismatch();
    }
    return rows.isEmpty()
        ? Value.NULL
        : rows.get(0).get(scope.nested().result(query).keySet()).get(0);
  }

  private Value aggregate(Expression.Aggregate aggregate, Row row) {
    Set<String> lists = scope.range(aggregate);
    Expressions inside = this;
    for (String list : lists) {
      inside = inside.hiding(list);
    }
    List<Aggregates.Input> inputs = new ArrayList<>();
    for (Row one : lists.isEmpty() ? group : inStep(lists, row)) {
      List<Value> arguments = inside.values(aggregate.operands(), one);
      inputs.add(
          new Aggregates.Input(
              arguments.isEmpty() ? Value.Bool.TRUE : arguments.get(0),
              arguments.size() < 2 ? Value.NULL : arguments.get(1),
              one.rank()));
    }
    return new Aggregates(run.functions, run.choices).of(aggregate, inputs);
  }

  /** A row for each place of some equally long lists, in which their names stand for the items. */
  private static List<Row> inStep(Set<String> lists, Row row) {
    Map<String, List<Value>> items = new HashMap<>();
    for (String name : lists) {
      items.put(name, row.get(name) == Value.NULL ? List.of() : Functions.list(row.get(name)));
    }
    List<Integer> sizes = items.values().stream().map(List::size).distinct().toList();
    if (sizes.size() > 1) {
      throw Failure.mismatch();
    }
    List<Row> rows = new ArrayList<>();
    for (int place = 0; place < sizes.get(0); place++) {
      Row one = row.ranked(place);
      for (Map.Entry<String, List<Value>> list : items.entrySet()) {
        one = one.with(list.getKey(), list.getValue().get(place));
      }
      rows.add(one);
    }
    return rows;
  }
}
