package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.hashdl.graph.Graph;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Codes the values of one run as ints, so that stored rows hold primitives. An element of the input
 * graph has the complement of its index as its code, and needs no entry.
 */
public final class Dictionary {
  private final Supplier<Graph> input;
  private final Object2IntOpenHashMap<Value> codes = new Object2IntOpenHashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final IntArrayList canonicalCodes = new IntArrayList();
  private @Nullable Graph base;

  /** The input is asked for once, when the first element is coded. */
  public Dictionary(Supplier<Graph> input) {
    this.input = input;
    codes.defaultReturnValue(-1);
  }

  /** The graph whose elements have the negative codes. */
  public Graph base() {
    if (base == null) {
      base = input.get();
    }
    return base;
  }

  public int encode(Graph graph, int index) {
    return graph == base() ? ~index : encode(graph.element(index));
  }

  public int encode(Value value) {
    if (value instanceof Element element) {

      int index = base().indexOf(element);
      if (index >= 0) {
        return ~index;
      }
    }
    int code = codes.getInt(value);
    if (code < 0) {
      Value canonical = Comparison.canonical(value);
      int canonicalCode = canonical.equals(value) ? values.size() : encode(canonical);
      code = values.size();
      values.add(value);
      canonicalCodes.add(canonicalCode);
      codes.put(value, code);
    }
    return code;
  }

  public Value decode(int code) {
    return code < 0 ? base().element(~code) : values.get(code);
  }

  /** The values of a stored row. */
  public List<Value> decode(IntRows rows, int row) {
    Value[] decoded = new Value[rows.width()];
    Arrays.setAll(decoded, column -> decode(rows.get(row, column)));
    return List.of(decoded);
  }

  /** One code for all values that count as duplicates, such as 1 and 1.0. */
  public int canonical(int code) {
    return code < 0 ? code : canonicalCodes.getInt(code);
  }
}
