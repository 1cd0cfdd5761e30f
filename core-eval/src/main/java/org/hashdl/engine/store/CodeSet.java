package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * A set of {@link Dictionary} codes. Once it has many of the input's elements, each takes a bit.
 */
public final class CodeSet {
  private static final int MANY = 1 << 10;
  private static final int BITS_PER_MEMBER = 256;

  private IntOpenHashSet hashed = new IntOpenHashSet(2);
  private long[] elements = LongArrays.EMPTY_ARRAY;
  private int lastElement;
  private int hashedElements;

  /** Adds a code, and returns whether it is new. */
  public boolean add(int code) {
    int word = ~code >> 6;
    if (code < 0 && word < elements.length) {
      long before = elements[word];
      elements[word] = before | (1L << ~code);
      return elements[word] != before;
    }
    boolean fresh = hashed.add(code);
    lastElement = Math.max(lastElement, ~code);
    if (fresh && code < 0 && ++hashedElements >= Math.max(MANY, lastElement / BITS_PER_MEMBER)) {
      moveElements();
    }
    return fresh;
  }

  private void moveElements() {
    elements = Arrays.copyOf(elements, (lastElement >> 6) + 1 + (lastElement >> 7));
    IntOpenHashSet rest = new IntOpenHashSet();
    hashed.forEach(
        code -> {
          if (code < 0) {
            elements[~code >> 6] |= 1L << ~code;
          } else {
            rest.add(code);
          }
        });
    hashed = rest;
    hashedElements = 0;
  }
}
