package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hashdl.engine.index.ValueRanks;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.Dominance;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The registers that distinguish one search state from another at the same instruction.
 *
 * @param keys the registers whose content matters exactly
 * @param ranked a register that conditions compare only one way, so that of two states that differ
 *     in nothing else the one with the better value does all that the other can
 */
public record StateLayout(List<Key> keys, @Nullable Ranked ranked) {

  /** A register; with a ranks, only its element's value counts, and not which element it is. */
  record Key(int register, @Nullable ValueRanks byValue) {
    int of(int[] registers) {
      return byValue == null ? registers[register] : byValue.of(registers[register]);
    }
  }

  /** A register whose lower, or higher, values are better. */
  record Ranked(int register, ValueRanks ranks, boolean lowIsBetter) {
    /** Lower is better; {@link ValueRanks#MISSING} without a value, which dominates nothing. */
    int score(int[] registers) {
      int rank = ranks.of(registers[register]);
      return lowIsBetter || rank == ValueRanks.MISSING ? rank : Integer.MAX_VALUE - 1 - rank;
    }
  }

  /**
   * Writes the state's key registers into {@code row} from {@code offset} on, padded to its end.
   */
  public void writeKey(int[] registers, int[] row, int offset) {
    Arrays.fill(row, offset, row.length, 0);
    for (int i = 0; i < keys.size(); i++) {
      row[offset + i] = keys.get(i).of(registers);
    }
  }

  /**
   * The layout at each of some vertices.
   *
   * @param dropsWorse whether only reachability matters, so that worse states may be dropped
   * @param byValue whether elements with the same value may count as one
   */
  static StateLayout[] of(
      Automaton automaton,
      IntList vertices,
      Registers registers,
      Graph graph,
      boolean dropsWorse,
      boolean byValue) {
    Dominance dominance = new Dominance(registers);
    BitSet[] live = automaton.flowBackward(dominance::transfer);
    BitSet[] elsewhere = mayBeElsewhere(automaton, registers);
    return vertices
        .intStream()
        .mapToObj(
            vertex -> {
              Map<Integer, IntList> bitsByRegister = new TreeMap<>();
              live[vertex].stream()
                  .forEach(
                      bit ->
                          bitsByRegister
                              .computeIfAbsent(
                                  registers.number(dominance.atBit(bit).register()),
                                  r -> new IntArrayList())
                              .add(bit));
              // A register that holds the position itself adds nothing to the state.
              bitsByRegister
                  .keySet()
                  .removeIf(
                      register ->
                          automaton
                              .predecessors(vertex)
                              .intStream()
                              .noneMatch(before -> elsewhere[before].get(register)));
              return layout(bitsByRegister, dominance, registers, graph, dropsWorse, byValue);
            })
        .toArray(StateLayout[]::new);
  }

  private static StateLayout layout(
      Map<Integer, IntList> bitsByRegister,
      Dominance dominance,
      Registers registers,
      Graph graph,
      boolean dropsWorse,
      boolean byValue) {
    List<Key> keys = new ArrayList<>();
    IntStream.range(0, registers.count())
        .filter(registers::isCapture)
        .forEach(capture -> keys.add(new Key(capture, null)));
    Ranked ranked = null;
    for (Map.Entry<Integer, IntList> entry : bitsByRegister.entrySet()) {
      IntList bits = entry.getValue();
      Dominance.Operand operand = dominance.atBit(bits.getInt(0));
      boolean alone = bits.intStream().allMatch(bit -> dominance.atBit(bit).equals(operand));
      ValueRanks ranks =
          alone && operand.key() != null
              ? ValueRanks.of(graph, operand.key(), registers.kind(operand.register()))
              : null;
      if (ranks == null) {
        keys.add(new Key(entry.getKey(), null));
      } else if (dropsWorse
          && ranked == null
          && bits.size() == 1
          && (ranks.survivesAddition() || !dominance.isUnderArithmetic(operand))
          && !(ranks.isText() && dominance.meetsOtherColumns(operand))) {
        ranked = new Ranked(entry.getKey(), ranks, Dominance.prefersLow(bits.getInt(0)));
      } else {
        keys.add(new Key(entry.getKey(), byValue && ranks.tiesAreIdentical() ? ranks : null));
      }
    }
    return new StateLayout(keys, ranked);
  }

  /** For each vertex, the registers that may hold something other than the position after it. */
  private static BitSet[] mayBeElsewhere(Automaton automaton, Registers registers) {
    return automaton.flowForward(
        (op, elsewhere) -> {
          if (op instanceof Instruction.Store store) {
            elsewhere.clear(registers.number(store.register()));
          } else if (op instanceof Instruction.Clear clear) {
            elsewhere.set(registers.number(clear.register()));
          } else if (op == Instruction.Plain.START
              || op == Instruction.Plain.TO_NODE
              || op == Instruction.Plain.TO_EDGE) {
            elsewhere.set(0, registers.count());
          }
        });
  }
}
