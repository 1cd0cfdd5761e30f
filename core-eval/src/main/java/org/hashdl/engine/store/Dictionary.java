package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Codes the values of one run as ints, so that stored rows hold primitives. */
public final class Dictionary {
  private final Object2IntOpenHashMap<Value> codes = new Object2IntOpenHashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final IntArrayList canonicalCodes = new IntArrayList();

  /** Elements under the negative codes, placed by their home index so that they need no hashing. */
  private @Nullable Element[] placed = new Element[0];

  public Dictionary() {
    codes.defaultReturnValue(-1);
  }

  public int encode(Value value) {
    if (value instanceof Element element && element.homeIndex() >= 0) {
      int home = element.homeIndex();
      if (home >= placed.length) {
        placed = Arrays.copyOf(placed, Math.max(home + 1, 2 * placed.length));
      }
      if (placed[home] == null) {
        placed[home] = element;
      }
      if (placed[home] == element) {
        return ~home;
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
    return code < 0 ? Objects.requireNonNull(placed[~code]) : values.get(code);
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
