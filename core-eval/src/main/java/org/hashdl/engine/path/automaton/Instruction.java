package org.hashdl.engine.path.automaton;

import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Restrictor;
import org.jspecify.annotations.Nullable;

/** One instruction of an automaton. It works on a position in the graph and on named registers. */
public sealed interface Instruction {
  /** Instructions without operands. */
  enum Plain implements Instruction {
    START,
    /** Does nothing: a fork or a state. */
    PASS,
    /** From an edge to the node that it leads to. */
    TO_NODE,
    /** From a node to each edge at it. */
    TO_EDGE,
    ACCEPT
  }

  /** Requires the position to be of a kind. */
  record IsKind(ElementKind kind) implements Instruction {}

  /** Requires the edge to be walked in one of the directions of a {@link GraphPositions#mask}. */
  record HasDirection(int mask) implements Instruction {}

  /** Requires labels. */
  record Labelled(LabelFilter labels) implements Instruction {}

  /** Puts a mark on the position, for the output. */
  record Annotate(String mark) implements Instruction {}

  /** Puts the element, which is of this kind if known, in a register for a later condition. */
  record Store(String register, @Nullable ElementKind kind) implements Instruction {}

  /** Puts the element in a register that is read on acceptance; if {@code once}, only if empty. */
  record Capture(String register, boolean once) implements Instruction {}

  /** Empties a register. */
  record Clear(String register) implements Instruction {}

  /** Adds the element to the list in a register, unless the guard register is set. */
  record Append(String register, @Nullable String guard) implements Instruction {}

  /** Makes the path in a register end at the element, if the restrictor allows it. */
  record Extend(String register, Restrictor restrictor) implements Instruction {}

  /**
   * Requires a condition.
   *
   * @param anchored false while the path is still empty
   */
  record Check(Expr condition, List<Read> reads, boolean anchored) implements Instruction {}

  /** A variable of a condition, and the register that holds it. */
  record Read(String variable, String register, Form form) {}

  /** What a register holds. */
  enum Form {
    ELEMENT,
    LIST,
    PATH
  }
}
