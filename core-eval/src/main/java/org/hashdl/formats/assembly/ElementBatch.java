package org.hashdl.formats.assembly;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, or the edges, that a reader has found, stored by column and not yet validated: ids may
 * repeat, and an end may name no node.
 */
public final class ElementBatch {
  public static final int NO_ID = -1;

  /** The space of ids that have no other. */
  public static final String COMMON = "";

  /**
   * Where ids are unique, and where ends are looked for: null for any space.
   *
   * @param endsAreNodes whether an end is a node just for being one, if no table lists nodes
   */
  public record Spaces(
      String ids, @Nullable String source, @Nullable String target, boolean endsAreNodes) {
    static final Spaces SHARED = new Spaces(COMMON, null, null, false);
  }

  /** What it means if an id is known already. */
  public enum DuplicatePolicy {
    /** Another file may add to a node; the same file may only say the same again. */
    AGREE,
    /** Each row adds to its node. */
    ADD,
    /** Each row gives one more item for the lists of a node that must be known. */
    APPEND
  }

  public final ElementKind kind;
  final Spaces spaces;
  public final DuplicatePolicy repeats;
  public final StringDictionary ids = new StringDictionary();

  /** Empty if no element has an id. */
  public final PagedList.Ints idCodes = new PagedList.Ints();

  public final StringDictionary ends = new StringDictionary();
  public final PagedList.Ints sources = new PagedList.Ints();
  public final PagedList.Ints targets = new PagedList.Ints();
  public final BitSet undirected = new BitSet();
  public final Map<String, Column> columns = new LinkedHashMap<>();

  /** The key for each other spelling of one. */
  public final Map<String, String> aliases = new LinkedHashMap<>();

  /** The first of its files. */
  public final GraphFile file;

  private final Runs<Set<String>> labels = new Runs<>();
  private final Runs<Path> paths = new Runs<>();

  /** The rows that do not stand in the line after the previous row, and their lines. */
  private final IntArrayList jumps = new IntArrayList();

  private final LongArrayList jumpLines = new LongArrayList();
  private long nextLine = -1;
  private int size;

  /** A value for each row, stored where it changes. */
  private static final class Runs<T> {
    private final IntArrayList firstRows = new IntArrayList();
    private final List<T> values = new ArrayList<>();
    private int recent;

    void set(int row, T value) {
      int last = values.size() - 1;
      if (last >= 0 && values.get(last).equals(value)) {
        return;
      }
      if (last >= 0 && firstRows.getInt(last) == row) {
        values.set(last, value);
      } else {
        firstRows.add(row);
        values.add(value);
      }
    }

    T get(int row) {
      int next = recent + 1;
      if (row < firstRows.getInt(recent)
          || (next < values.size() && row >= firstRows.getInt(next))) {
        recent = lastAtMost(firstRows, row);
      }
      return values.get(recent);
    }
  }

  public ElementBatch(ElementKind kind, GraphFile file, Spaces spaces, DuplicatePolicy repeats) {
    this.kind = kind;
    this.file = file;
    this.spaces = spaces;
    this.repeats = repeats;
    paths.set(0, file.path());
    labels.set(0, Set.of());
  }

  /** The index of the last of some distinct, ascending rows that is not after {@code row}. */
  private static int lastAtMost(IntArrayList rows, int row) {
    int at = Arrays.binarySearch(rows.elements(), 0, rows.size(), row);
    return at >= 0 ? at : -at - 2;
  }

  public int size() {
    return size;
  }

  /** The next rows are from this file. */
  public void continueIn(Path path) {
    paths.set(size, path);
  }

  /** The next rows have these labels. */
  public void label(Set<String> set) {
    labels.set(size, set);
  }

  /** Counts a row, and returns its number. */
  public int addRow(long line) {
    if (line != nextLine) {
      jumps.add(size);
      jumpLines.add(line);
    }
    nextLine = line + 1;
    return size++;
  }

  boolean hasOneSetOfLabels() {
    return labels.values.size() == 1;
  }

  Set<String> labels(int row) {
    return labels.get(row);
  }

  Map<String, Value> properties(int row) {
    Map<String, Value> properties = new LinkedHashMap<>();
    columns.forEach((key, column) -> properties.put(key, column.get(row)));
    properties.values().removeIf(value -> value == Value.NULL);
    return properties;
  }

  public InputProblem problem(int row, String cause) {
    int jump = lastAtMost(jumps, row);
    long first = jumpLines.getLong(jump);
    return InputProblem.of(
        paths.get(row), first == 0 ? 0 : first + row - jumps.getInt(jump), cause);
  }
}
