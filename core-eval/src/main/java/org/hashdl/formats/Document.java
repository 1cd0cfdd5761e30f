package org.hashdl.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds batches from a file that gives its elements one by one, as JSON and GraphML do. */
final class Document {
  /** What the strings of a key may turn out to be. */
  enum Strings {
    /** The format has no type for dates. */
    MAY_BE_DATES,
    /** The file gives no type at all. */
    MAY_BE_ANYTHING
  }

  /** A node or an edge while it is read. */
  static final class Item {
    final long line;
    @Nullable String id;
    final Set<String> labels = new LinkedHashSet<>();
    final Map<String, Value> properties = new LinkedHashMap<>();

    Item(long line) {
      this.line = line;
    }
  }

  /** The values of one key. */
  private static final class Values {
    final ColumnBuilder column = new ColumnBuilder();
    final ColumnSurvey profile = new ColumnSurvey();
    final @Nullable Strings strings;
    boolean hasOtherText;

    Values(@Nullable Strings strings) {
      this.strings = strings;
    }
  }

  private final class Side {
    final Batch batch;
    final Map<String, Values> values = new LinkedHashMap<>();

    Side(ElementKind kind) {
      batch = new Batch(kind, file, Batch.Spaces.SHARED, Batch.Repeats.AGREE);
    }

    int add(Item item) {
      item.labels.addAll(file.mapping().givenLabels());
      batch.label(labelSets.computeIfAbsent(item.labels, same -> same));
      int row = batch.addRow(item.line);
      batch.idCodes.add(item.id == null ? Batch.NO_ID : batch.ids.intern(item.id));
      item.properties.forEach((key, value) -> set(row, key, value));
      return row;
    }

    private void set(int row, String key, Value value) {
      Values known = values.computeIfAbsent(key, k -> new Values(strings.apply(batch.kind, k)));
      known.column.set(row, value);
      boolean declared = file.mapping().types().containsKey(key);
      if (value instanceof Value.Str text
          && (declared || (known.strings != null && !known.hasOtherText))) {
        known.profile.see(text.value(), 1, row);
        long dates = known.profile.datelike();
        known.hasOtherText =
            known.strings == Strings.MAY_BE_DATES
                && known.profile.total() - dates > MOST_NON_DATES + dates;
      }
    }

    Batch finish() {
      values.forEach((key, known) -> batch.columns.compute(key, (same, none) -> typed(key, known)));
      return batch;
    }

    /** The column of a key, or null if no row has a value. */
    private @Nullable Column typed(String key, Values known) {
      Column column = known.column.build();
      ColumnType declared = file.mapping().types().get(key);
      ColumnSurvey profile = known.profile;
      boolean dates = 2 * profile.datelike() > profile.total();
      if (column == null
          || (declared == null && known.strings != Strings.MAY_BE_ANYTHING && !dates)) {
        return column;
      }
      ColumnTyping.Context context =
          new ColumnTyping.Context(
              file, batch::problem, loading, '.', '.', cell -> List.of(cell.split(";", -1)));
      ColumnTyping converter = new ColumnTyping(key, declared, profile, context);
      if (converter.keepsText()) {
        return column;
      }
      ColumnBuilder typed = new ColumnBuilder();
      for (int row = 0; row < batch.size(); row++) {
        loading.tick(row);
        Value value = column.get(row);
        typed.set(
            row, value instanceof Value.Str text ? converter.convert(text.value(), 1, row) : value);
      }
      converter.finish();
      return typed.build();
    }
  }

  /** Strings are no longer looked at for dates when this many more are none. */
  private static final int MOST_NON_DATES = 100;

  private final GraphFile file;
  private final Loading loading;
  private final BiFunction<ElementKind, String, @Nullable Strings> strings;
  private final Map<Set<String>, Set<String>> labelSets = new HashMap<>();
  private final Side nodes;
  private final Side edges;

  /** Where {@code strings} gives null for a key, its strings stay strings. */
  Document(
      GraphFile file, Loading loading, BiFunction<ElementKind, String, @Nullable Strings> strings) {
    this.file = file;
    this.loading = loading;
    this.strings = strings;
    nodes = new Side(ElementKind.NODE);
    edges = new Side(ElementKind.EDGE);
  }

  void addNode(Item node) {
    if (node.id == null) {
      throw Problem.of(file.path(), node.line, "a node has no `id`").exception();
    }
    nodes.add(node);
  }

  void addEdge(Item edge, @Nullable String source, @Nullable String target, boolean directed) {
    if (source == null || target == null) {
      String end = source == null ? "`source`" : "`target`";
      throw Problem.of(file.path(), edge.line, "an edge has no " + end).exception();
    }
    edges.batch.undirected.set(edges.add(edge), !directed || file.mapping().undirected());
    edges.batch.sources.add(edges.batch.ends.intern(source));
    edges.batch.targets.add(edges.batch.ends.intern(target));
  }

  /** The list that a key has after it is given one more value. */
  static Value appended(Value earlier, Value item) {
    Stream<Value> items =
        earlier instanceof Value.Array list ? list.items().stream() : Stream.of(earlier);
    return new Value.Array(Stream.concat(items, Stream.of(item)).toList());
  }

  void forgetEdgeIds() {
    edges.batch.idCodes.take();
  }

  boolean hasNode(String id) {
    return nodes.batch.ids.rowOf(id) >= 0;
  }

  List<Batch> finish() {
    return List.of(nodes.finish(), edges.finish());
  }
}
