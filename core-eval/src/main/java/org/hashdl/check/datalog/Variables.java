package org.hashdl.check.datalog;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Operation;
import org.hashdl.check.SchemaChecks;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The bound variables of a body, or the marks of one regex as its conditions see them.
 *
 * @param stage the stage in which properties are read
 */
public record Variables(Map<String, Binding> bindings, Graphs graphs, int stage) {
  /**
   * What a variable holds, and the place that binds it.
   *
   * @param variable its occurrence in that literal
   */
  public record Binding(Kind kind, Term.Variable variable, Literal literal) {
    Binding with(Kind other) {
      return new Binding(other, variable, literal);
    }
  }

  /** Null unless the term is a variable that is bound. */
  @Nullable Binding bindingOf(Term term) {
    return term instanceof Term.Variable variable ? bindings.get(variable.name()) : null;
  }

  public Kind kindOf(Term term) {
    if (term instanceof Term.Variable) {
      Binding binding = bindingOf(term);
      return binding == null ? Kind.UNKNOWN : binding.kind();
    }
    if (term instanceof Term.Constant constant) {
      return Kind.value(Values.of(constant.value()));
    }
    if (term instanceof Term.Property property) {
      Set<ValueType> types =
          SchemaChecks.typesOf(shapesOf(property.owner()), property.key().text());
      return Kind.value(new Values(types, false, null));
    }
    if (term instanceof Term.Negate negate) {
      return Kind.value(new Values(kindOf(negate.operand()).values().quantities(), true, Set.of()));
    }
    if (term instanceof Term.Arithmetic arithmetic) {
      Set<ValueType> left = kindOf(arithmetic.left()).values().types();
      Set<ValueType> right = kindOf(arithmetic.right()).values().types();
      return Kind.value(new Values(operation(arithmetic).result(left, right), true, null));
    }
    return term instanceof Term.Call call ? resultOf(call) : Kind.value(Values.ANY);
  }

  /** The shapes whose properties {@code owner.k} can read. */
  public List<Schema.Shape> shapesOf(Term owner) {
    Kind type = kindOf(owner);
    return type.isValue() ? List.of() : graphs.shapes(type.elements(), stage);
  }

  static Operation operation(Term.Arithmetic arithmetic) {
    return switch (arithmetic.operator()) {
      case ADD -> Operation.ADD;
      case SUBTRACT -> Operation.SUBTRACT;
      case MULTIPLY -> Operation.MULTIPLY;
      case DIVIDE -> Operation.DIVIDE;
      default -> Operation.MODULO;
    };
  }

  /** What the {@code prop} atom of a constant key reads from its element; else null. */
  @Nullable Kind propertyOf(Atom atom, int graph) {
    String key = GraphPredicates.constantName(atom);
    if (key == null || atom.graphRelation() != GraphRelation.PROP) {
      return null;
    }
    List<Schema.Shape> shapes = graphs.shapesIn(kindOf(atom.arguments().get(0)).elements(), graph);
    return Kind.value(new Values(SchemaChecks.typesOf(shapes, key), false, null));
  }

  private Kind resultOf(Term.Call call) {
    Function function = call.function();
    if (function == null || call.operands().size() != 1) {
      return Kind.UNKNOWN;
    }
    Kind operand = kindOf(call.operands().get(0));
    Values values = operand.values();
    Set<ValueType> items =
        values.types().contains(ValueType.ARRAY) ? Set.of() : values.quantities();
    return switch (function) {
      case FIRST, LAST -> operand.item();
      case LENGTH -> Kind.value(Values.ofTypes(ValueType.INTEGER));
      case LOWER, UPPER, ID -> Kind.value(Values.ofTypes(ValueType.STRING));
      case DATE -> Kind.value(Values.ofTypes(ValueType.DATE));
      case DATETIME -> Kind.value(Values.ofTypes(ValueType.DATETIME));
      case DURATION -> Kind.value(Values.ofTypes(ValueType.DURATION));
      case AVG ->
          Kind.value(
              new Values(Operation.DIVIDE.result(items, Set.of(ValueType.FLOAT)), true, null));
      case SUM -> Kind.value(new Values(items, true, null));
      case ABS -> Kind.value(new Values(values.quantities(), true, null));
      case MIN, MAX ->
          Kind.value(
              values.types().contains(ValueType.ARRAY)
                  ? Values.ANY
                  : new Values(values.types(), false, null));
    };
  }
}
