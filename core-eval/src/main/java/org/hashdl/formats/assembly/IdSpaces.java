package org.hashdl.formats.assembly;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hashdl.graph.Ids;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the nodes, or the edges, by their ids. Files may count each kind of thing from 1, so an
 * id is unique only within its space.
 */
public final class IdSpaces {
  static final int UNKNOWN = -1;
  static final int AMBIGUOUS = -2;

  private record Space(String name, StringDictionary ids, IntArrayList numbers) {
    int find(StringDictionary texts, int code) {
      int own = ids.find(texts, code);
      return own < 0 ? UNKNOWN : numbers.getInt(own);
    }
  }

  private final Map<String, Space> spaces = new LinkedHashMap<>();
  private int size;

  public int size() {
    return size;
  }

  /** Counts elements that have no id. */
  void skip(int count) {
    size += count;
  }

  /** The number for an id, which is new if it equals the former {@link #size}. */
  int add(String name, StringDictionary texts, int code) {
    Space space =
        spaces.computeIfAbsent(name, n -> new Space(n, new StringDictionary(), new IntArrayList()));
    int own = space.ids().intern(texts, code);
    if (own == space.numbers().size()) {
      space.numbers().add(size++);
    }
    return space.numbers().getInt(own);
  }

  /** The number for an id in one space, or in any if {@code name} is null. */
  int find(@Nullable String name, StringDictionary texts, int code) {
    Space named = spaces.get(name == null ? ElementBatch.COMMON : name);
    int found = named == null ? UNKNOWN : named.find(texts, code);
    if (name != null || found != UNKNOWN) {
      return found;
    }
    for (Space space : spaces.values()) {
      int number = space.find(texts, code);
      if (number != UNKNOWN) {
        found = found == UNKNOWN ? number : AMBIGUOUS;
      }
    }
    return found;
  }

  List<String> spacesWith(String id) {
    return spaces.values().stream()
        .filter(space -> space.ids().rowOf(id) >= 0)
        .map(Space::name)
        .toList();
  }

  /** Ids that are unique over all spaces; those without one are numbered from 1. */
  public Ids ids() {
    if (spaces.isEmpty()) {
      return new Counted(size);
    }
    StringDictionary first = spaces.values().iterator().next().ids();
    if (first.size() == size) {
      return first;
    }
    for (int attempt = 0; ; attempt++) {
      StringDictionary merged =
          merged(attempt == 0 ? "" : attempt == 1 ? ":" : ":" + attempt + ":");
      if (merged.size() == size) {
        return merged;
      }
    }
  }

  /** Puts each space's name and the separator before its ids, unless the separator is empty. */
  private StringDictionary merged(String separator) {
    String[] spelled = new String[size];
    for (Space space : spaces.values()) {
      String prefix = separator.isEmpty() || space.name().isEmpty() ? "" : space.name() + separator;
      for (int code = 0; code < space.ids().size(); code++) {
        spelled[space.numbers().getInt(code)] = prefix + space.ids().id(code);
      }
    }
    StringDictionary merged = new StringDictionary();
    long number = 0;
    for (String id : spelled) {
      if (id == null) {
        do {
          number++;
        } while (!spacesWith(Long.toString(number)).isEmpty());
      }
      merged.intern(id == null ? Long.toString(number) : id);
    }
    return merged;
  }

  /** The ids of edges, with as many prefixes as it takes to tell them from those of the nodes. */
  Ids idsApartFrom(Ids nodes) {
    Ids edges = ids();
    while (clash(nodes, edges)) {
      edges = new Prefixed(edges);
    }
    return edges;
  }

  private static boolean clash(Ids nodes, Ids edges) {
    return IntStream.range(0, nodes.size()).anyMatch(node -> edges.rowOf(nodes.id(node)) >= 0);
  }

  private record Counted(int size) implements Ids {
    @Override
    public String id(int row) {
      return Integer.toString(row + 1);
    }

    @Override
    public int rowOf(String id) {
      long number = 0;
      for (int i = 0; i < id.length(); i++) {
        int digit = id.charAt(i) - '0';
        number = number * 10 + digit;
        if (digit < 0 || digit > 9 || number == 0 || number > size) {
          return -1;
        }
      }
      return (int) number - 1;
    }

    @Override
    public boolean mayStartWith(char first) {
      return first >= '1' && first <= '9';
    }
  }

  private record Prefixed(Ids plain) implements Ids {
    private static final String PREFIX = "e:";

    @Override
    public int size() {
      return plain.size();
    }

    @Override
    public String id(int row) {
      return PREFIX + plain.id(row);
    }

    @Override
    public int rowOf(String id) {
      return id.startsWith(PREFIX) ? plain.rowOf(id.substring(PREFIX.length())) : -1;
    }

    @Override
    public boolean mayStartWith(char first) {
      return first == PREFIX.charAt(0);
    }
  }
}
