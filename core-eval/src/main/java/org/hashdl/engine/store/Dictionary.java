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
 * number. Neither needs an object until it is shown.
 */
public final class Dictionary {
  public static final int FIRST_ID = 1 << 30;

  private final Supplier<Graph> input;
  private final Object2IntOpenHashMap<Value> codes = new Object2IntOpenHashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final IntArrayList canonicalCodes = new IntArrayList();
  private final BitSet plainest = new BitSet();
  private final IdentityHashMap<Graph, CodedElements> builtGraphs = new IdentityHashMap<>();
  private final HashIds ids = new HashIds(this);
  private @Nullable Graph base;

  /** The input is asked for once, when the first element is coded. */
  public Dictionary(Supplier<Graph> input) {
    this.input = input;
    codes.defaultReturnValue(-1);
  }

  public HashIds ids() {
    return ids;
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

  public int encode(Value value) {
    int own = value instanceof Element element ? identityCode(element) : 0;
    if (own != 0) {
      return own;
    }
    int code = codes.getInt(value);
    if (code < 0) {
      Value canonical = Comparison.canonical(value);
      int canonicalCode = canonical.equals(value) ? values.size() : encode(canonical);
      code = values.size();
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
    return code >= FIRST_ID ? ids.element(code - FIRST_ID) : values.get(code);
  }

  /** The values of a stored row. */
  public List<Value> decode(IntRows rows, int row) {
    Value[] decoded = new Value[rows.width()];
    Arrays.setAll(decoded, column -> decode(rows.get(row, column)));
    return List.of(decoded);
  }

  /** One code for all values that count as duplicates, such as 1 and 1.0. */
  public int canonical(int code) {
    return isIdentity(code) ? code : canonicalCodes.getInt(code);
  }

  /** Whether no duplicate of the value with a code is plainer than it. */
  public boolean isPlainest(int code) {
    return isIdentity(code) || plainest.get(code);
  }

  /** A hash on which all values that join agree. */
  public int joinHash(Value value) {
    int own = value instanceof Element element ? identityCode(element) : 0;
    return own != 0 ? own : Comparison.joinHash(value);
  }

  public int joinHash(int code) {
    return isIdentity(code) ? code : Comparison.joinHash(values.get(code));
  }
}
