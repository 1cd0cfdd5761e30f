package org.hashdl.formats.assembly;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.hashdl.graph.Ids;

/** Dictionary encoding: numbers distinct strings from 0, and keeps them in one char array. */
public final class StringDictionary implements Ids {
  /** Numerals below this are found by their value, without hashing. */
  private static final int DIRECT = 1 << 22;

  private char[] chars = new char[64];
  private int[] starts = new int[16];
  private int size;

  /** Open addressing: a text's hash in the upper half, and its code plus one in the lower. */
  private long[] slots = new long[16];

  private int hashed;
  private int[] byNumber = new int[0];
  private final BitSet initials = new BitSet();

  /** The code of a text, which is new if it equals the former {@link #size}. */
  public int intern(char[] text, int from, int to) {
    int number = numeral(text, from, to);
    if (number < 0) {
      return internByHash(text, from, to);
    }
    if (number >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, Integer.highestOneBit(number | 8) * 2);
    }
    if (byNumber[number] == 0) {
      byNumber[number] = append(text, from, to) + 1;
    }
    return byNumber[number] - 1;
  }

  int intern(String text) {
    return intern(text.toCharArray(), 0, text.length());
  }

  int intern(StringDictionary other, int code) {
    return intern(other.chars, other.starts[code], other.starts[code + 1]);
  }

  /** The code here of a text of {@code other}, or -1. */
  int find(StringDictionary other, int code) {
    return find(other.chars, other.starts[code], other.starts[code + 1]);
  }

  private int find(char[] text, int from, int to) {
    int number = numeral(text, from, to);
    if (number >= 0) {
      return number < byNumber.length ? byNumber[number] - 1 : -1;
    }
    return (int) slots[slotOf(hash(text, from, to), text, from, to)] - 1;
  }

  private static int numeral(char[] text, int from, int to) {
    int length = to - from;
    if (length == 0 || length > 7 || (text[from] == '0' && length > 1)) {
      return -1;
    }
    int number = 0;
    for (int i = from; i < to; i++) {
      int digit = text[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = number * 10 + digit;
    }
    return number < DIRECT ? number : -1;
  }

  private int internByHash(char[] text, int from, int to) {
    int hash = hash(text, from, to);
    int slot = slotOf(hash, text, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int code = append(text, from, to);
    slots[slot] = (long) hash << 32 | (code + 1);
    if (++hashed > slots.length / 8 * 5) {
      rehash();
    }
    return code;
  }

  private static int hash(char[] text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = hash * 92_821 + text[i];
    }
    return HashCommon.mix(hash);
  }

  private int slotOf(int hash, char[] text, int from, int to) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      int code = (int) entry - 1;
      if (entry == 0
          || ((int) (entry >> 32) == hash
              && Arrays.equals(chars, starts[code], starts[code + 1], text, from, to))) {
        return slot;
      }
    }
  }

  private void rehash() {
    long[] old = slots;
    slots = new long[old.length * 2];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  private int append(char[] text, int from, int to) {
    int end = starts[size] + to - from;
    if (end < 0) {
      throw new OutOfMemoryError("more text than one array holds");
    }
    chars = CharArrays.grow(chars, end);
    starts = IntArrays.grow(starts, size + 2);
    System.arraycopy(text, from, chars, starts[size], to - from);
    starts[size + 1] = end;
    if (to > from) {
      initials.set(text[from]);
    }
    return size++;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String id(int code) {
    return new String(chars, starts[code], starts[code + 1] - starts[code]);
  }

  @Override
  public int rowOf(String text) {
    return find(text.toCharArray(), 0, text.length());
  }

  @Override
  public boolean mayStartWith(char first) {
    return initials.get(first);
  }
}
