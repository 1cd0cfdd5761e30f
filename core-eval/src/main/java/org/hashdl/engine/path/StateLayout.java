package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hashdl.engine.index.Ranking;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Which registers tell the states at one vertex apart.
 *
 * @param keys the registers whose content matters exactly
 * @param ranked a register that conditions compare only one way, so that of two states that differ
 *     in nothing else the one with the better value does all that the other can
 */
record StateLayout(List<Key> keys, @Nullable Ranked ranked) {

  /** A register; with a ranking, only its element's value counts, and not which element it is. */
  record Key(int register, @Nullable Ranking byValue) {
    int of(int[] registers) {
      return byValue == null ? registers[register] : byValue.of(registers[register]);
    }
  }

  /** A register whose lower, or higher, values are better. */
  record Ranked(int register, Ranking ranking, boolean lowIsBetter) {
    /** Lower is better; {@link Ranking#MISSING} without a value, which dominates nothing. */
    int score(int[] registers) {
      int rank = ranking.of(registers[register]);
      return lowIsBetter || rank == Ranking.MISSING ? rank : Integer.MAX_VALUE - 1 - rank;
    }
  }

  /**
   * Writes the state's key registers into {@code row} from {@code offset} on, padded to its end.
   */
  void writeKey(int[] registers, int[] row, int offset) {
    Arrays.fill(row, offset, row.length, 0);
    for (int i = 0; i < keys.size(); i++) {
      row[offset + i] = keys.get(i).of(registers);
    }
  }

  /**
   * The layout at each of some vertices.
   *
   * @param dominance whether only reachability matters, so that worse states may be dropped
   * @param byValue whether elements with the same value may count as one
   */
  static StateLayout[] of(
      Automaton automaton,
      IntList vertices,
      Registers registers,
      Graph graph,
      boolean dominance,
      boolean byValue) {
    Facets facets = new Facets(registers);
    BitSet[] live = automaton.flowBackward(facets::transfer);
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
                                  registers.number(facets.atBit(bit).register()),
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
              return layout(bitsByRegister, facets, registers, graph, dominance, byValue);
            })
        .toArray(StateLayout[]::new);
  }

  private static StateLayout layout(
      Map<Integer, IntList> bitsByRegister,
      Facets facets,
      Registers registers,
      Graph graph,
      boolean dominance,
      boolean byValue) {
    List<Key> keys = new ArrayList<>();
    IntStream.range(0, registers.count())
        .filter(registers::isCapture)
        .forEach(capture -> keys.add(new Key(capture, null)));
    Ranked ranked = null;
    for (Map.Entry<Integer, IntList> entry : bitsByRegister.entrySet()) {
      IntList bits = entry.getValue();
      Facets.Facet facet = facets.atBit(bits.getInt(0));
      boolean alone = bits.intStream().allMatch(bit -> facets.atBit(bit).equals(facet));
      Ranking ranking =
          alone && facet.key() != null
              ? Ranking.of(graph, facet.key(), registers.kind(facet.register()))
              : null;
      if (ranking == null) {
        keys.add(new Key(entry.getKey(), null));
      } else if (dominance
          && ranked == null
          && bits.size() == 1
          && (ranking.survivesAddition() || !facets.isUnderArithmetic(facet))
          && !(ranking.isText() && facets.meetsOtherColumns(facet))) {
        ranked = new Ranked(entry.getKey(), ranking, Facets.prefersLow(bits.getInt(0)));
      } else {
        keys.add(new Key(entry.getKey(), byValue && ranking.tiesAreIdentical() ? ranking : null));
      }
    }
    return new StateLayout(keys, ranked);
  }

  /** For each vertex, the registers that may hold something other than the position after it. */
  private static BitSet[] mayBeElsewhere(Automaton automaton, Registers registers) {
    return automaton.flowForward(
        (op, elsewhere) -> {
          if (op instanceof Op.Store store) {
            elsewhere.clear(registers.number(store.register()));
          } else if (op instanceof Op.Clear clear) {
            elsewhere.set(registers.number(clear.register()));
          } else if (op == Op.Plain.START || op == Op.Plain.TO_NODE || op == Op.Plain.TO_EDGE) {
            elsewhere.set(0, registers.count());
          }
        });
  }
}
