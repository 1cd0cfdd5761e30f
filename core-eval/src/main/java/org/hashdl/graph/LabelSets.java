package org.hashdl.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The set of labels of each element, as a code. */
abstract sealed class LabelSets {
  final List<Set<String>> sets;

  private LabelSets(List<Set<String>> sets) {
    this.sets = sets;
  }

  abstract int code(int index);

  /** The first index of a range whose code differs from that of its start, or else its end. */
  int endOfRun(int from, int to) {
    int end = from + 1;
    while (end < to && code(end) == code(from)) {
      end++;
    }
    return end;
  }

  /** A code usually takes one byte. */
  static final class Stored extends LabelSets {
    private final byte[] narrow;
    private final int[] wide;

    Stored(List<Set<String>> sets, int size) {
      super(sets);
      boolean few = sets.size() <= Byte.MAX_VALUE;
      narrow = new byte[few ? size : 0];
      wide = new int[few ? 0 : size];
    }

    @Override
    int endOfRun(int from, int to) {
      int same =
          wide.length == 0
              ? Arrays.mismatch(narrow, from, to - 1, narrow, from + 1, to)
              : Arrays.mismatch(wide, from, to - 1, wide, from + 1, to);
      return same < 0 ? to : from + same + 1;
    }

    void fill(int from, int to, int code) {
      if (wide.length == 0) {
        Arrays.fill(narrow, from, to, (byte) code);
      } else {
        Arrays.fill(wide, from, to, code);
      }
    }

    @Override
    int code(int index) {
      return index < narrow.length ? narrow[index] : wide[index];
    }
  }

  /** Those of a graph, whose sets keep their codes, and of the elements added to it. */
  static final class Extended extends LabelSets {
    private final Graph base;
    private final int[] nodes;
    private final int[] edges;

    Extended(List<Set<String>> sets, Graph base, int[] nodes, int[] edges) {
      super(sets);
      this.base = base;
      this.nodes = nodes;
      this.edges = edges;
    }

    @Override
    int code(int index) {
      if (index < base.nodeCount() + nodes.length) {
        return base.isNode(index) ? base.labelling().code(index) : nodes[index - base.nodeCount()];
      }
      int inBase = index - nodes.length;
      return inBase < base.size() ? base.labelling().code(inBase) : edges[inBase - base.size()];
    }
  }
}
