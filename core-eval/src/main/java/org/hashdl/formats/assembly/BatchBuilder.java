package org.hashdl.formats.assembly;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.typing.ColumnConverter;
import org.hashdl.formats.typing.ColumnProfile;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds batches from a file that gives its elements one by one, as JSON and GraphML do. */
public final class BatchBuilder {
  /** What the strings of a key may turn out to be. */
  public enum Inference {
    /** The format has no type for dates. */
    MAY_BE_DATES,
    /** The file gives no type at all. */
    MAY_BE_ANYTHING
  }

  /** A node or an edge while it is read. */
  public static final class RawElement {
    final long line;
    public @Nullable String id;
    public final Set<String> labels = new LinkedHashSet<>();
    public final Map<String, Value> properties = new LinkedHashMap<>();

    public RawElement(long line) {
      this.line = line;
    }
  }

  /** The values of one key. */
  private static final class Values {
    final ColumnBuilder column = new ColumnBuilder();
    final ColumnProfile profile = new ColumnProfile();
    final @Nullable Inference strings;
    boolean hasOtherText;

    Values(@Nullable Inference strings) {
      this.strings = strings;
    }
  }

  private final class KindBuilder {
    final ElementBatch batch;
    final Map<String, Values> values = new LinkedHashMap<>();

    KindBuilder(ElementKind kind) {
      batch =
          new ElementBatch(
              kind, file, ElementBatch.Spaces.SHARED, ElementBatch.DuplicatePolicy.AGREE);
    }

    int add(RawElement item) {
      item.labels.addAll(file.mapping().givenLabels());
      batch.label(labelSets.computeIfAbsent(item.labels, same -> same));
      int row = batch.addRow(item.line);
      batch.idCodes.add(item.id == null ? ElementBatch.NO_ID : batch.ids.intern(item.id));
      item.properties.forEach((key, value) -> set(row, key, value));
      return row;
    }

    private void set(int row, String key, Value value) {
      Values known = values.computeIfAbsent(key, k -> new Values(strings.apply(batch.kind, k)));
      known.column.set(row, value);
      boolean declared = file.mapping().types().containsKey(key);
      if (value instanceof Value.Str text
          && (declared || (known.strings != null && !known.hasOtherText))) {
        known.profile.add(text.value(), 1, row);
        long dates = known.profile.datelike();
        known.hasOtherText =
            known.strings == Inference.MAY_BE_DATES
                && known.profile.total() - dates > MOST_NON_DATES + dates;
      }
    }

    ElementBatch finish() {
      values.forEach((key, known) -> batch.columns.compute(key, (same, none) -> typed(key, known)));
      return batch;
    }

    /** The column of a key, or null if no row has a value. */
    private @Nullable Column typed(String key, Values known) {
      Column column = known.column.build();
      ColumnType declared = file.mapping().types().get(key);
      ColumnProfile profile = known.profile;
      boolean dates = 2 * profile.datelike() > profile.total();
      if (column == null
          || (declared == null && known.strings != Inference.MAY_BE_ANYTHING && !dates)) {
        return column;
      }
      ColumnConverter.Context context =
          new ColumnConverter.Context(
              file, batch::problem, loading, '.', '.', cell -> List.of(cell.split(";", -1)));
      ColumnConverter converter = new ColumnConverter(key, declared, profile, context);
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
  private final LoadContext loading;
  private final BiFunction<ElementKind, String, @Nullable Inference> strings;
  private final Map<Set<String>, Set<String>> labelSets = new HashMap<>();
  private final KindBuilder nodes;
  private final KindBuilder edges;

  /** Where {@code strings} gives null for a key, its strings stay strings. */
  public BatchBuilder(
      GraphFile file,
      LoadContext loading,
      BiFunction<ElementKind, String, @Nullable Inference> strings) {
    this.file = file;
    this.loading = loading;
    this.strings = strings;
    nodes = new KindBuilder(ElementKind.NODE);
    edges = new KindBuilder(ElementKind.EDGE);
  }

  public void addNode(RawElement node) {
    if (node.id == null) {
      throw InputProblem.of(file.path(), node.line, "a node has no `id`").exception();
    }
    nodes.add(node);
  }

  public void addEdge(
      RawElement edge, @Nullable String source, @Nullable String target, boolean directed) {
    if (source == null || target == null) {
      String end = source == null ? "`source`" : "`target`";
      throw InputProblem.of(file.path(), edge.line, "an edge has no " + end).exception();
    }
    edges.batch.undirected.set(edges.add(edge), !directed || file.mapping().undirected());
    edges.batch.sources.add(edges.batch.ends.intern(source));
    edges.batch.targets.add(edges.batch.ends.intern(target));
  }

  /** The list that a key has after it is given one more value. */
  public static Value appended(Value earlier, Value item) {
    Stream<Value> items =
        earlier instanceof Value.Array list ? list.items().stream() : Stream.of(earlier);
    return new Value.Array(Stream.concat(items, Stream.of(item)).toList());
  }

  public void forgetEdgeIds() {
    edges.batch.idCodes.take();
  }

  public boolean hasNode(String id) {
    return nodes.batch.ids.rowOf(id) >= 0;
  }

  public List<ElementBatch> finish() {
    return List.of(nodes.finish(), edges.finish());
  }
}
