package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A property of the nodes, or of the edges, in one {@link Encoding}. Numbers that the graph holds
 * as primitives are read in place. Any other column is encoded once, and stays with the graph.
 */
public final class TypedColumn {
  /** A column with more different strings is not worth a dictionary. */
  private static final int MOST_STRINGS = 1 << 18;

  /** Up to so many, a code is a {@code char}, and sorting them costs little. */
  private static final int FEW_STRINGS = (1 << 16) - 2;

  /** Encoding a row costs about this fraction of evaluating an expression on values. */
  private static final int ROWS_PER_EVALUATION = 16;

  private record Key(
      String property, ElementKind kind, @Nullable Encoding plain, int mostStrings) {}

  private final Encoding encoding;
  private final int first;
  private final int rows;
  private final @Nullable NumberColumn numbers;
  private final boolean floats;
  private final long[] encoded;

  /** For strings and booleans, the long less {@link Encoding#NULL} if special, else plus two. */
  private final char[] codes;

  private TypedColumn(
      Encoding encoding,
      int first,
      int rows,
      @Nullable NumberColumn numbers,
      long[] encoded,
      char[] codes) {
    this.encoding = encoding;
    this.first = first;
    this.rows = rows;
    this.numbers = numbers;
    this.floats = encoding.type() == ValueType.FLOAT;
    this.encoded = encoded;
    this.codes = codes;
  }

  /**
   * The column in the encoding of one element's value; null if there is none, or if making it would
   * cost more than the evaluations so far.
   */
  public static @Nullable TypedColumn of(
      Graph graph, String property, int element, long evaluations) {
    ElementKind kind = graph.kind(element);
    int first = kind == ElementKind.NODE ? 0 : graph.nodeCount();
    int rows = kind == ElementKind.NODE ? graph.nodeCount() : graph.edgeCount();
    Column column = graph.column(property, kind);
    if (column instanceof NumberColumn) {
      return ofNumbers(graph, property, kind);
    }
    Graph base = graph.base();
    int baseFirst = kind == ElementKind.NODE ? 0 : base.nodeCount();
    if (base != graph
        && element - first < (kind == ElementKind.NODE ? base.nodeCount() : base.edgeCount())) {
      // The added elements are beyond its rows, and so are evaluated on values.
      TypedColumn old = of(base, property, baseFirst + element - first, evaluations);
      return old == null
          ? null
          : new TypedColumn(old.encoding, first, old.rows, old.numbers, old.encoded, old.codes);
    }
    Value sample = column == null ? Value.NULL : column.get(element - first);
    Encoding plain = Encoding.of(sample);
    if (column == null || (plain == null && !(sample instanceof Value.Str))) {
      return null;
    }
    for (int most : new int[] {FEW_STRINGS, MOST_STRINGS}) {
      Key key = new Key(property, kind, plain, most);
      if (evaluations * (most == FEW_STRINGS ? ROWS_PER_EVALUATION : ROWS_PER_EVALUATION / 4) < rows
          && !graph.hasDerived(key)) {
        return null;
      }
      TypedColumn made =
          graph.derived(key, TypedColumn.class, () -> encode(column, plain, most, first, rows));
      if (made.rows > 0) {
        return made;
      }
    }
    return null;
  }

  /** The column, if the graph holds it as primitives. */
  public static @Nullable TypedColumn ofNumbers(Graph graph, String property, ElementKind kind) {
    NumberColumn numbers = graph.numbers(property, kind);
    if (numbers == null) {
      return null;
    }
    boolean ofNodes = kind == ElementKind.NODE;
    return new TypedColumn(
        new Encoding.Plain(numbers.type(), numbers.offset()),
        ofNodes ? 0 : graph.nodeCount(),
        ofNodes ? graph.nodeCount() : graph.edgeCount(),
        numbers,
        new long[0],
        new char[0]);
  }

  private static TypedColumn encode(
      Column column, @Nullable Encoding plain, int mostStrings, int first, int rows) {
    if (plain != null && plain.type() != ValueType.BOOLEAN) {
      long[] encoded = new long[rows];
      Arrays.parallelSetAll(encoded, row -> plain.encode(column.get(row)));
      return new TypedColumn(plain, first, rows, null, encoded, new char[0]);
    }
    Object2IntOpenHashMap<Value> known = new Object2IntOpenHashMap<>();
    for (int row = 0; row < rows && plain == null && known.size() < mostStrings; row++) {
      if (column.get(row) instanceof Value.Str text) {
        known.putIfAbsent(text, 0);
      }
    }
    if (known.size() == mostStrings) {
      return new TypedColumn(Encoding.BOOLEAN, first, 0, null, new long[0], new char[0]);
    }
    Value[] sorted =
        plain != null
            ? new Value[] {Value.Bool.FALSE, Value.Bool.TRUE}
            : known.keySet().stream().sorted(Comparison::order).toArray(Value[]::new);
    known.defaultReturnValue(1);
    known.put(Value.NULL, 0);
    IntStream.range(0, sorted.length).forEach(place -> known.put(sorted[place], place + 2));
    if (sorted.length >= FEW_STRINGS) {
      long[] encoded = new long[rows];
      Arrays.parallelSetAll(encoded, row -> decoded(known.getInt(column.get(row))));
      return new TypedColumn(new Encoding.Strings(sorted), first, rows, null, encoded, new char[0]);
    }
    char[] codes = new char[rows];
    IntStream.range(0, rows)
        .parallel()
        .forEach(row -> codes[row] = (char) known.getInt(column.get(row)));
    return new TypedColumn(
        plain != null ? plain : new Encoding.Strings(sorted),
        first,
        rows,
        null,
        new long[0],
        codes);
  }

  /** The primitives that it reads, if they are those of all the edges of a graph. */
  @Nullable NumberColumn numbersOfEdges(Graph graph) {
    return first == graph.nodeCount() && rows == graph.edgeCount() ? numbers : null;
  }

  public Encoding encoding() {
    return encoding;
  }

  /** The value of an element; {@link Encoding#OTHER} for one of the other kind, and for -1. */
  public long of(int element) {
    int row = element - first;
    if (row < 0 || row >= rows) {
      return Encoding.OTHER;
    }
    NumberColumn column = numbers;
    return column != null
        ? number(column, row)
        : row < encoded.length ? encoded[row] : decoded(codes[row]);
  }

  /** The values of some elements, among which a null or an {@code OTHER} stays what it is. */
  public void gather(long[] elements, int count, long[] results) {
    NumberColumn column = numbers;
    if (column != null) {
      gatherNumbers(column, elements, count, results);
      return;
    }
    for (int i = 0; i < count; i++) {
      long row = elements[i] - first;
      if (row < 0 || row >= rows) {
        results[i] = Math.min(elements[i], Encoding.OTHER);
      } else {
        results[i] = row < encoded.length ? encoded[(int) row] : decoded(codes[(int) row]);
      }
    }
  }

  private void gatherNumbers(NumberColumn column, long[] elements, int count, long[] results) {
    if (column.gather(elements, first, count, results)) {
      long magnitude = floats ? Long.MAX_VALUE : 0;
      for (int i = 0; i < count; i++) {
        long bits = results[i];
        results[i] = bits <= Encoding.OTHER ? Encoding.OTHER : bits ^ ((bits >> 63) & magnitude);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      long row = elements[i] - first;
      results[i] =
          row < 0 || row >= rows
              ? Math.min(elements[i], Encoding.OTHER)
              : number(column, (int) row);
    }
  }

  private static long decoded(int code) {
    return code < 2 ? Encoding.NULL + code : code - 2;
  }

  private long number(NumberColumn column, int row) {
    if (!column.has(row)) {
      return Encoding.NULL;
    }
    long bits = column.bits(row);
    // As the bits of a float, the lowest long is -0.0.
    return bits <= Encoding.OTHER
        ? Encoding.OTHER
        : floats ? bits ^ ((bits >> 63) & Long.MAX_VALUE) : bits;
  }
}
