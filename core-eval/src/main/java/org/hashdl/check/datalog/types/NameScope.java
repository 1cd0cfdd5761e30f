package org.hashdl.check.datalog.types;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.ArithmeticOp;
import org.hashdl.check.SchemaChecks;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The bound variables of a body, or the marks of one regex as its conditions see them.
 *
 * @param stage the stage in which properties are read
 */
public record NameScope(Map<String, Binding> bindings, StageSchemas graphs, int stage) {
  /**
   * What a variable holds, and the place that binds it.
   *
   * @param variable its occurrence in that literal
   */
  public record Binding(Type type, Expression.Variable variable, Literal literal) {
    public Binding with(Type other) {
      return new Binding(other, variable, literal);
    }
  }

  /** Null unless the term is a variable that is bound. */
  public @Nullable Binding bindingOf(Expression term) {
    return term instanceof Expression.Variable variable ? bindings.get(variable.name()) : null;
  }

  public Type typeOf(Expression term) {
    if (term instanceof Expression.Variable) {
      Binding binding = bindingOf(term);
      return binding == null ? Type.UNKNOWN : binding.type();
    }
    if (term instanceof Expression.Constant constant) {
      return Type.value(ValueInfo.of(constant.value()));
    }
    if (term instanceof Expression.Property property) {
      Set<ValueType> types =
          SchemaChecks.typesOf(shapesOf(property.owner()), property.key().text());
      return Type.value(new ValueInfo(types, false, null));
    }
    if (term instanceof Expression.Negate negate) {
      return Type.value(
          new ValueInfo(typeOf(negate.operand()).values().quantities(), true, Set.of()));
    }
    if (term instanceof Expression.Arithmetic arithmetic) {
      Set<ValueType> left = typeOf(arithmetic.left()).values().types();
      Set<ValueType> right = typeOf(arithmetic.right()).values().types();
      return Type.value(new ValueInfo(operation(arithmetic).result(left, right), true, null));
    }
    return term instanceof Expression.Call call ? resultOf(call) : Type.value(ValueInfo.ANY);
  }

  /** The shapes whose properties {@code owner.k} can read. */
  public List<Schema.Shape> shapesOf(Expression owner) {
    Type type = typeOf(owner);
    return type.isValue() ? List.of() : graphs.shapes(type.elements(), stage);
  }

  public static ArithmeticOp operation(Expression.Arithmetic arithmetic) {
    return switch (arithmetic.operator()) {
      case ADD -> ArithmeticOp.ADD;
      case SUBTRACT -> ArithmeticOp.SUBTRACT;
      case MULTIPLY -> ArithmeticOp.MULTIPLY;
      case DIVIDE -> ArithmeticOp.DIVIDE;
      default -> ArithmeticOp.MODULO;
    };
  }

  /** What the {@code prop} atom of a constant key reads from its element; else null. */
  public @Nullable Type propertyOf(Atom atom, int graph) {
    String key = GraphPredicates.constantName(atom);
    if (key == null || atom.graphRelation() != GraphRelation.PROP) {
      return null;
    }
    List<Schema.Shape> shapes = graphs.shapesIn(typeOf(atom.arguments().get(0)).elements(), graph);
    return Type.value(new ValueInfo(SchemaChecks.typesOf(shapes, key), false, null));
  }

  private Type resultOf(Expression.Call call) {
    DatalogFunction function = call.function();
    if (function == null || call.operands().size() != 1) {
      return Type.UNKNOWN;
    }
    Type operand = typeOf(call.operands().get(0));
    ValueInfo values = operand.values();
    Set<ValueType> items =
        values.types().contains(ValueType.ARRAY) ? Set.of() : values.quantities();
    return switch (function) {
      case FIRST, LAST -> operand.item();
      case LENGTH -> Type.value(ValueInfo.ofTypes(ValueType.INTEGER));
      case LOWER, UPPER, ID -> Type.value(ValueInfo.ofTypes(ValueType.STRING));
      case DATE -> Type.value(ValueInfo.ofTypes(ValueType.DATE));
      case DATETIME -> Type.value(ValueInfo.ofTypes(ValueType.DATETIME));
      case DURATION -> Type.value(ValueInfo.ofTypes(ValueType.DURATION));
      case AVG ->
          Type.value(
              new ValueInfo(
                  ArithmeticOp.DIVIDE.result(items, Set.of(ValueType.FLOAT)), true, null));
      case SUM -> Type.value(new ValueInfo(items, true, null));
      case ABS -> Type.value(new ValueInfo(values.quantities(), true, null));
      case MIN, MAX ->
          Type.value(
              values.types().contains(ValueType.ARRAY)
                  ? ValueInfo.ANY
                  : new ValueInfo(values.types(), false, null));
    };
  }
}
