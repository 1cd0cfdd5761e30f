package org.hashdl.engine.path;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/** Numbers an automaton's registers, and knows which kind of element each can hold. */
final class Registers {
  static final int EMPTY = -1;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Set<ElementKind>> kinds = new HashMap<>();
  private final BitSet captures = new BitSet();

  Registers(Automaton automaton, Observed observed) {
    observed.captures().forEach(mark -> captures.set(declare(Observed.captureRegister(mark))));
    for (Op op : automaton.ops()) {
      if (op instanceof Op.Store store) {
        declare(store.register());
        kinds
            .computeIfAbsent(store.register(), name -> EnumSet.noneOf(ElementKind.class))
            .addAll(store.kind() == null ? EnumSet.allOf(ElementKind.class) : Set.of(store.kind()));
      } else if (op instanceof Op.Clear clear) {
        declare(clear.register());
      } else if (op instanceof Op.Append append) {
        declare(append.register());
      } else if (op instanceof Op.Extend extend) {
        declare(extend.register());
      } else if (op instanceof Op.Check check) {
        check.reads().forEach(read -> declare(read.register()));
      }
    }
  }

  int count() {
    return numbers.size();
  }

  int number(String register) {
    return Objects.requireNonNull(numbers.get(register), register);
  }

  boolean isCapture(int number) {
    return captures.get(number);
  }

  /** The one kind that a register can hold, or null. */
  @Nullable ElementKind kind(String register) {
    Set<ElementKind> possible = kinds.getOrDefault(register, Set.of());
    return possible.size() == 1 ? possible.iterator().next() : null;
  }

  private int declare(String register) {
    return numbers.computeIfAbsent(register, name -> numbers.size());
  }
}
