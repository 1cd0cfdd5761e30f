package org.hashdl.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The set of labels of each element, as a code that usually takes one byte. */
final class LabelSets {
  final List<Set<String>> sets;
  private final byte[] narrow;
  private final int[] wide;

  LabelSets(List<Set<String>> sets, int size) {
    this.sets = sets;
    boolean few = sets.size() <= Byte.MAX_VALUE;
    narrow = new byte[few ? size : 0];
    wide = new int[few ? 0 : size];
  }

  void fill(int from, int to, int code) {
    if (wide.length == 0) {
      Arrays.fill(narrow, from, to, (byte) code);
    } else {
      Arrays.fill(wide, from, to, code);
    }
  }

  int code(int index) {
    return index < narrow.length ? narrow[index] : wide[index];
  }
}
