package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.graph.ElementKind;

/**
 * A data-flow analysis of the directions that an edge can have at each instruction, so that a
 * search follows only edges that can match, and skips direction tests that must succeed.
 */
final class DirectionAnalysis {
  /** A bit beside those of a {@link GraphPositions#mask}. */
  private static final int ON_NODE = 8;

  private static final int ON_EDGE =
      GraphPositions.FORWARD | GraphPositions.BACKWARD | GraphPositions.UNDIRECTED;

  private final Automaton automaton;
  private final BitSet[] wanted;
  private final int[] possible;

  DirectionAnalysis(Automaton automaton) {
    this.automaton = automaton;
    wanted =
        automaton.flowBackward(
            (op, bits) -> {
              if (op == Instruction.Plain.TO_NODE || op == Instruction.Plain.ACCEPT) {
                bits.or(bitsOf(ON_EDGE));
              } else if (op instanceof Instruction.HasDirection direction) {
                bits.and(bitsOf(direction.mask()));
              }
            });
    possible = new int[automaton.size()];
    IntArrayList waiting = IntArrayList.of(Automaton.START);
    possible[Automaton.START] = ON_NODE | ON_EDGE;
    while (!waiting.isEmpty()) {
      int vertex = waiting.popInt();
      int after = possibleAfter(vertex);
      for (int next : automaton.successors(vertex)) {
        if ((after & ~possible[next]) != 0) {
          possible[next] |= after;
          waiting.add(next);
        }
      }
    }
  }

  /** The directions in which a {@code TO_EDGE} has to look. */
  int wantedAfter(int vertex) {
    return wanted[vertex].stream().map(bit -> 1 << bit).sum();
  }

  boolean knowsDirection(int vertex, int mask) {
    return (possible[vertex] & ~mask) == 0;
  }

  boolean knowsKind(int vertex, ElementKind kind) {
    return knowsDirection(vertex, maskOf(kind));
  }

  private int possibleAfter(int vertex) {
    Instruction op = automaton.op(vertex);
    if (op == Instruction.Plain.TO_EDGE) {
      return wantedAfter(vertex);
    }
    if (op == Instruction.Plain.TO_NODE) {
      return ON_NODE;
    }
    if (op instanceof Instruction.IsKind is) {
      return possible[vertex] & maskOf(is.kind());
    }
    return op instanceof Instruction.HasDirection direction
        ? possible[vertex] & direction.mask()
        : possible[vertex];
  }

  private static int maskOf(ElementKind kind) {
    return kind == ElementKind.NODE ? ON_NODE : ON_EDGE;
  }

  private static BitSet bitsOf(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }
}
