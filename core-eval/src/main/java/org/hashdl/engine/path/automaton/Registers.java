package org.hashdl.engine.path.automaton;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/** Numbers an automaton's registers, and knows which kind of element each can hold. */
public final class Registers {
  public static final int EMPTY = -1;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Set<ElementKind>> kinds = new HashMap<>();
  private final BitSet captures = new BitSet();

  public Registers(Automaton automaton, ObservedMarks observed) {
    observed.captures().forEach(mark -> captures.set(declare(ObservedMarks.captureRegister(mark))));
    for (Instruction op : automaton.ops()) {
      if (op instanceof Instruction.Store store) {
        declare(store.register());
        kinds
            .computeIfAbsent(store.register(), name -> EnumSet.noneOf(ElementKind.class))
            .addAll(store.kind() == null ? EnumSet.allOf(ElementKind.class) : Set.of(store.kind()));
      } else if (op instanceof Instruction.Clear clear) {
        declare(clear.register());
      } else if (op instanceof Instruction.Append append) {
        declare(append.register());
      } else if (op instanceof Instruction.Extend extend) {
        declare(extend.register());
      } else if (op instanceof Instruction.Check check) {
        check.reads().forEach(read -> declare(read.register()));
      }
    }
  }

  /** Registers of these names, whose kinds are not known. */
  public Registers(List<String> names) {
    names.forEach(this::declare);
  }

  public int count() {
    return numbers.size();
  }

  public int number(String register) {
    return Objects.requireNonNull(numbers.get(register), register);
  }

  public boolean isCapture(int number) {
    return captures.get(number);
  }

  /** The one kind that a register can hold, or null. */
  public @Nullable ElementKind kind(String register) {
    Set<ElementKind> possible = kinds.getOrDefault(register, Set.of());
    return possible.size() == 1 ? possible.iterator().next() : null;
  }

  private int declare(String register) {
    return numbers.computeIfAbsent(register, name -> numbers.size());
  }
}
