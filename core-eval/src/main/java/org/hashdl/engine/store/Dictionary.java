package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.hashdl.graph.Graph;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Codes the values of one run as ints, so that stored rows hold primitives. An element of the input
 * graph has the complement of its index as its code, and a hash id has {@link #FIRST_ID} plus its
 * number. A list of one input element, as a pattern of one edge binds, has {@code FIRST_LIST} plus
 * that index. None of them needs an object until it is shown.
 */
public final class Dictionary {
  public static final int FIRST_ID = 1 << 30;

  private static final int FIRST_LIST = 1 << 29;
  private static final int STRINGS_PER_HASHING = 256;

  private final Supplier<Graph> input;
  private final Object2IntOpenHashMap<Value> codes = new Object2IntOpenHashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final IntArrayList canonicalCodes = new IntArrayList();
  private final BitSet plainest = new BitSet();
  private final IdentityHashMap<Graph, CodedElements> builtGraphs = new IdentityHashMap<>();
  private final HashIds ids = new HashIds(this);

  /** For the sorted strings of a column, their codes plus one. */
  private final IdentityHashMap<Value[], int[]> stringCodes = new IdentityHashMap<>();

  private long stringsHashed;
  private final Encoding.Codes encoding = new Encoding.Codes(this);
  private @Nullable Graph base;

  /** The input is asked for once, when the first element is coded. */
  public Dictionary(Supplier<Graph> input) {
    this.input = input;
    codes.defaultReturnValue(-1);
  }

  public HashIds ids() {
    return ids;
  }

  public Encoding encoding() {
    return encoding;
  }

  /** The graph whose elements have the negative codes. */
  public Graph base() {
    if (base == null) {
      base = input.get();
    }
    return base;
  }

  /** Whether a code is that of an input element or a hash id. Such a value equals only itself. */
  public static boolean isIdentity(int code) {
    return code < 0 || code >= FIRST_ID;
  }

  /** Lets codes and the indexes of a graph that the run has built be converted directly. */
  public void adopt(Graph graph, CodedElements elements) {
    builtGraphs.put(graph, elements);
  }

  public int encode(Graph graph, int index) {
    if (graph == base()) {
      return ~index;
    }
    CodedElements elements = builtGraphs.get(graph);
    return elements != null ? elements.code(index) : encode(graph.element(index));
  }

  /** The code for a long that is not {@link Encoding#OTHER}. */
  public int encode(Encoding given, long bits) {
    if (bits == Encoding.NULL) {
      return encode(Value.NULL);
    }
    if (given instanceof Encoding.Elements elements) {
      return encode(elements.graph(), (int) bits);
    }
    if (given instanceof Encoding.Strings strings) {
      return encode(strings, (int) bits);
    }
    return given == encoding ? (int) bits : encode(given.decode(bits));
  }

  /** A string of a column is hashed once. */
  private int encode(Encoding.Strings strings, int place) {
    Value[] sorted = strings.sorted();
    // The table is made once hashing has cost about as much.
    if (++stringsHashed < sorted.length / STRINGS_PER_HASHING) {
      return encode(sorted[place]);
    }
    int[] known = stringCodes.computeIfAbsent(sorted, all -> new int[all.length]);
    if (known[place] == 0) {
      known[place] = encode(sorted[place]) + 1;
    }
    return known[place] - 1;
  }

  /** Turns so many codes into indexes in a graph; false, with no change, unless all are of it. */
  public boolean toIndexes(long[] cells, int count, Graph graph) {
    CodedElements elements = builtGraphs.get(graph);
    if (graph != base() && elements == null) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      if ((elements == null ? ~cells[i] : elements.indexOfCode((int) cells[i])) < 0) {
        return false;
      }
    }
    for (int i = 0; i < count; i++) {
      cells[i] = elements == null ? ~cells[i] : elements.indexOfCode((int) cells[i]);
    }
    return true;
  }

  /** The code of the list of one element of the {@link #base}; else {@link Encoding#OTHER}. */
  public static long listOf(long index) {
    return (index >= 0 && index < FIRST_LIST) ? FIRST_LIST + index : Encoding.OTHER;
  }

  /** The index in a graph of the element with a code, or -1. */
  public int indexIn(int code, Graph graph) {
    if (graph == base) {
      return code < 0 ? ~code : -1;
    }
    CodedElements elements = builtGraphs.get(graph);
    return elements != null ? elements.indexOfCode(code) : graph.indexOf(decode(code));
  }

  /** The code of an input element or a hash id; 0 for any other element. */
  int identityCode(Element element) {
    int number = ids.numberOf(element);
    int index = number >= 0 ? -1 : base().indexOf(element);
    return number >= 0 ? FIRST_ID + number : index >= 0 ? ~index : 0;
  }

  /** The code of a value that needs no table; else 0. */
  private int ownCode(Value value) {
    if (value instanceof Value.Array list && list.items().size() == 1) {
      List<Value> items = list.items();
      int index = items instanceof ElementList<Value> lazy ? lazy.indexIn(base(), 0) : -1;
      if (index < 0 && items.get(0) instanceof Element element) {
        index = base().indexOf(element);
      }
      return index >= 0 && index < FIRST_LIST ? FIRST_LIST + index : 0;
    }
    return value instanceof Element element ? identityCode(element) : 0;
  }

  /** For the code of a list of one element of a graph, that element's index; else -1. */
  public int onlyItemIn(int code, Graph graph) {
    return graph == base && code >= FIRST_LIST && code < FIRST_ID ? code - FIRST_LIST : -1;
  }

  private static boolean isListed(int code) {
    return code >= 0 && code < FIRST_LIST;
  }

  public int encode(Value value) {
    int own = ownCode(value);
    if (own != 0) {
      return own;
    }
    int code = codes.getInt(value);
    if (code < 0) {
      Value canonical = Comparison.canonical(value);
      int canonicalCode = canonical.equals(value) ? values.size() : encode(canonical);
      code = values.size();
      if (code == FIRST_LIST) {
        throw new OutOfMemoryError("too many different values for one run");
      }
      values.add(value);
      canonicalCodes.add(canonicalCode);
      plainest.set(code, Comparison.isPlainest(value));
      codes.put(value, code);
    }
    return code;
  }

  public Value decode(int code) {
    if (code < 0) {
      return base().element(~code);
    }
    if (code >= FIRST_ID) {
      return ids.element(code - FIRST_ID);
    }
    return isListed(code)
        ? values.get(code)
        : new Value.Array(new ElementList<>(base(), new int[] {code - FIRST_LIST}, Value.class));
  }

  /** The values of a stored row. */
  public List<Value> decode(IntRows rows, int row) {
    Value[] decoded = new Value[rows.width()];
    Arrays.setAll(decoded, column -> decode(rows.get(row, column)));
    return List.of(decoded);
  }

  /** One code for all values that count as duplicates, such as 1 and 1.0. */
  public int canonical(int code) {
    return isListed(code) ? canonicalCodes.getInt(code) : code;
  }

  /** Whether no duplicate of the value with a code is plainer than it. */
  public boolean isPlainest(int code) {
    return !isListed(code) || plainest.get(code);
  }

  /** A hash on which all values that join agree. */
  public int joinHash(Value value) {
    int own = ownCode(value);
    return own != 0 ? own : Comparison.joinHash(value);
  }

  public int joinHash(int code) {
    return isListed(code) ? Comparison.joinHash(values.get(code)) : code;
  }
}
