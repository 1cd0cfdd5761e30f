package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.hashdl.graph.ElementKind;

/**
 * What an automaton says about the position at each vertex: so that a search follows only the edges
 * that can match, and does not test what it knows.
 */
final class Headings {
  /** A bit beside those of a {@link Positions#mask}. */
  private static final int ON_NODE = 8;

  private static final int ON_EDGE = Positions.FORWARD | Positions.BACKWARD | Positions.UNDIRECTED;

  private final Automaton automaton;
  private final BitSet[] wanted;
  private final int[] possible;

  Headings(Automaton automaton) {
    this.automaton = automaton;
    wanted =
        automaton.flowBackward(
            (op, bits) -> {
              if (op == Op.Plain.TO_NODE || op == Op.Plain.ACCEPT) {
                bits.or(bitsOf(ON_EDGE));
              } else if (op instanceof Op.Heading heading) {
                bits.and(bitsOf(heading.mask()));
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

  boolean knowsHeading(int vertex, int mask) {
    return (possible[vertex] & ~mask) == 0;
  }

  boolean knowsKind(int vertex, ElementKind kind) {
    return knowsHeading(vertex, maskOf(kind));
  }

  private int possibleAfter(int vertex) {
    Op op = automaton.op(vertex);
    if (op == Op.Plain.TO_EDGE) {
      return wantedAfter(vertex);
    }
    if (op == Op.Plain.TO_NODE) {
      return ON_NODE;
    }
    if (op instanceof Op.IsKind is) {
      return possible[vertex] & maskOf(is.kind());
    }
    return op instanceof Op.Heading heading ? possible[vertex] & heading.mask() : possible[vertex];
  }

  private static int maskOf(ElementKind kind) {
    return kind == ElementKind.NODE ? ON_NODE : ON_EDGE;
  }

  private static BitSet bitsOf(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }
}
