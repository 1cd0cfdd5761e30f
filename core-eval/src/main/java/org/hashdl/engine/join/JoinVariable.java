package org.hashdl.engine.join;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/**
 * A variable of a step. If it is still unbound the step binds it; otherwise the step keeps only the
 * rows in which the two values are equal.
 *
 * @param isGiven whether it has its value before the step
 */
public record JoinVariable(Frame frame, int slot, boolean joins, boolean isGiven) {

  /** Binds the new ones among some variables. Values must be offered in this order. */
  public static JoinVariable[] of(List<String> variables, Scope scope) {
    Set<String> earlier = variables.stream().filter(scope::isBound).collect(Collectors.toSet());
    JoinVariable[] arguments = new JoinVariable[variables.size()];
    for (int i = 0; i < arguments.length; i++) {
      String variable = variables.get(i);
      boolean joins = scope.isBound(variable);
      arguments[i] =
          new JoinVariable(
              scope.frame(),
              joins ? scope.slot(variable) : scope.bind(variable),
              joins,
              earlier.contains(variable));
    }
    return arguments;
  }

  /** Whether it takes any value. */
  public boolean isNew() {
    return !joins;
  }

  Value value() {
    return frame.get(slot);
  }

  int indexIn(Graph graph) {
    return frame.indexIn(slot, graph);
  }

  public int code() {
    return frame.code(slot);
  }

  public int joinHash() {
    return frame.joinHash(slot);
  }

  /** Whether the row survives with this value. */
  boolean offer(Value value) {
    if (!joins) {
      frame.set(slot, value);
      return true;
    }
    return value instanceof Element
        ? value.equals(value())
        : Comparison.equal(value, value()) == Value.Bool.TRUE;
  }

  boolean offer(Graph graph, int index) {
    if (!joins) {
      frame.setElement(slot, graph, index);
    }
    return !joins || indexIn(graph) == index;
  }

  /** The same for a value by its code. */
  public boolean offer(int code) {
    if (!joins) {
      frame.setCode(slot, code);
      return true;
    }
    return Dictionary.isIdentity(code) ? code() == code : offer(frame.dictionary().decode(code));
  }
}
