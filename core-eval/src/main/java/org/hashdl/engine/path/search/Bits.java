package org.hashdl.engine.path.search;

/**
 * A set of small ints. Unlike {@code BitSet} it never looks beyond the range that it is asked
 * about.
 */
final class Bits {
  private final long[] words;

  Bits(int size) {
    words = new long[(size >> 6) + 1];
  }

  boolean get(int index) {
    return (words[index >> 6] & 1L << index) != 0;
  }

  void set(int index) {
    words[index >> 6] |= 1L << index;
  }

  void clear(int index) {
    words[index >> 6] &= ~(1L << index);
  }

  /** Puts a range into the set, or takes it out. */
  void fill(int from, int to, boolean value) {
    for (int word = from >> 6; from < to && word <= (to - 1) >> 6; word++) {
      long mask =
          (word == from >> 6 ? -1L << from : -1L) & (word == (to - 1) >> 6 ? -1L >>> -to : -1L);
      words[word] = value ? words[word] | mask : words[word] & ~mask;
    }
  }

  /** The first index of a range that is in the set, or that is not; else the range's end. */
  int next(int from, int to, boolean value) {
    for (int index = from; index < to; index = (index | 63) + 1) {
      long rest = (value ? words[index >> 6] : ~words[index >> 6]) >>> index;
      if (rest != 0) {
        return Math.min(to, index + Long.numberOfTrailingZeros(rest));
      }
    }
    return to;
  }
}
