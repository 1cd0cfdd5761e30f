package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Set;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.Instruction;

/**
 * The instructions of an automaton at which a search stores its state and checks for a repeat;
 * between them it runs without storing anything. They are chosen so that every cycle contains one,
 * and only a few routes lead from the preceding cut points to any instruction.
 *
 * @param order all instructions, sorted topologically, ignoring the edges out of cut points
 */
record CutPoints(IntList vertices, IntList order) {
  private static final int MAX_WAYS = 4;
  private static final int MAX_STRETCH = 200;

  /** Chooses cut points, among them all instructions that are {@code required}. */
  static CutPoints of(Automaton automaton, Set<Instruction> required) {
    int size = automaton.size();
    BitSet cutPoints = new BitSet();
    BitSet placed = new BitSet();
    IntArrayList order = new IntArrayList();
    int[] waitingFor = new int[size];
    for (int vertex = 0; vertex < size; vertex++) {
      waitingFor[vertex] = automaton.predecessors(vertex).size();
      cutPoints.set(
          vertex,
          automaton.op(vertex) instanceof Instruction.Plain plain && required.contains(plain));
      if (cutPoints.get(vertex) || waitingFor[vertex] == 0) {
        placed.set(vertex);
        order.add(vertex);
      }
    }
    int[] ways = new int[size];
    int[] stretch = new int[size];
    IntArrayFIFOQueue entered = new IntArrayFIFOQueue();
    for (int i = 0; i < size; i++) {
      while (i == order.size()) {
        // Stuck on a cycle that stays at one position: cut it where it is entered.
        int cut = entered.dequeueInt();
        if (!placed.get(cut)) {
          cutPoints.set(cut);
          placed.set(cut);
          order.add(cut);
        }
      }
      int vertex = order.getInt(i);
      if (ways[vertex] > MAX_WAYS || stretch[vertex] > MAX_STRETCH) {
        cutPoints.set(vertex);
      }
      for (int next : automaton.successors(vertex)) {
        ways[next] += cutPoints.get(vertex) ? 1 : Math.max(ways[vertex], 1);
        stretch[next] = Math.max(stretch[next], cutPoints.get(vertex) ? 0 : stretch[vertex] + 1);
        if (--waitingFor[next] > 0) {
          entered.enqueue(next);
        } else if (!placed.get(next)) {
          placed.set(next);
          order.add(next);
        }
      }
    }
    return new CutPoints(IntArrayList.toList(cutPoints.stream()), order);
  }
}
