package org.hashdl.formats;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers ids in the order in which they are added. An edge list looks up two for every row, so
 * short ids and numerals are packed into longs, which compare without a trip to their text.
 */
final class NodeNumbers {
  private static final long UNPACKED = 0;
  private static final int ASCII_BITS = 7;
  private static final int MOST_CHARACTERS = 9;
  private static final int MOST_DIGITS = 18;

  private final Long2IntOpenHashMap packed = new Long2IntOpenHashMap();
  private final Object2IntOpenHashMap<String> others = new Object2IntOpenHashMap<>();
  private final List<String> ids = new ArrayList<>();

  NodeNumbers() {
    packed.defaultReturnValue(-1);
    others.defaultReturnValue(-1);
  }

  List<String> ids() {
    return ids;
  }

  /** The number of an id, or -1. */
  int of(String id) {
    long key = pack(id);
    return key == UNPACKED ? others.getInt(id) : packed.get(key);
  }

  boolean has(String id) {
    return of(id) >= 0;
  }

  /** Adds an id that is new, and returns its number. */
  int add(String id) {
    long key = pack(id);
    if (key == UNPACKED) {
      others.put(id, ids.size());
    } else {
      packed.put(key, ids.size());
    }
    ids.add(id);
    return ids.size() - 1;
  }

  /** Positive for a few ASCII characters, negative for more digits; no two ids share a key. */
  private static long pack(String id) {
    boolean isShort = id.length() <= MOST_CHARACTERS;
    if (id.length() > MOST_DIGITS) {
      return UNPACKED;
    }
    // The leading 1 keeps the zeros at the start of a numeral.
    long key = isShort ? 0 : 1;
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (isShort ? c == 0 || c >> ASCII_BITS != 0 : c < '0' || c > '9') {
        return UNPACKED;
      }
      key = isShort ? (key << ASCII_BITS) | c : key * 10 + (c - '0');
    }
    return isShort ? key : -key;
  }
}
