package org.hashdl.formats.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.RepeatedWarning;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Numbers the nodes of all batches, and reconciles those that have the same id. */
public final class NodeAssembler {
  private static final String TABLE_HELP =
      "if each table has ids of its own, give each table of edges an entry in hashdl.json with"
          + " `\"sourceTable\"` and `\"targetTable\"`, the names of the files that its ends are in";

  /** A row whose id an earlier row has. */
  private record Repeat(int row, int number, String id) {}

  /** A node that several rows describe. */
  private record Merged(Set<String> labels, Map<String, Value> properties) {}

  private final IdSpaces numbers;
  private final LoadContext loading;
  private final List<KeptRows> batches = new ArrayList<>();
  private final Map<Integer, Merged> merged = new HashMap<>();

  public NodeAssembler(IdSpaces numbers, LoadContext loading) {
    this.numbers = numbers;
    this.loading = loading;
  }

  public void add(ElementBatch batch) {
    int[] codes = batch.idCodes.take();
    int first = numbers.size();
    BitSet dropped = new BitSet();
    List<Repeat> repeats = new ArrayList<>();
    RepeatedWarning unknown = new RepeatedWarning();
    boolean appends = batch.repeats == ElementBatch.DuplicatePolicy.APPEND;
    for (int i = 0; i < codes.length; i++) {
      int row = i;
      loading.tick(row);
      int fresh = numbers.size();
      int number =
          appends
              ? numbers.find(batch.spaces.ids(), batch.ids, codes[row])
              : numbers.add(batch.spaces.ids(), batch.ids, codes[row]);
      if (number != fresh) {
        dropped.set(row);
        String id = batch.ids.id(codes[row]);
        if (number < 0) {
          unknown.add(1, () -> batch.problem(row, InputProblem.quote(id) + " is no node"));
        } else {
          repeats.add(new Repeat(row, number, id));
        }
      }
    }
    batches.add(KeptRows.without(dropped, batch, first));
    RepeatedWarning same = new RepeatedWarning();
    repeats.forEach(repeat -> reconcile(batch, repeat, same));
    same.report(loading, "row", "left out");
    unknown.report(loading, "row", "left out");
  }

  private void reconcile(ElementBatch batch, Repeat repeat, RepeatedWarning same) {
    KeptRows original = KeptRows.having(repeat.number(), batches);
    int firstRow = original.row(repeat.number() - original.first());
    ElementBatch first = original.batch();
    Merged known = merged.get(repeat.number());
    if (known == null) {
      known = new Merged(new LinkedHashSet<>(first.labels(firstRow)), first.properties(firstRow));
    }
    Set<String> labels = batch.labels(repeat.row());
    Map<String, Value> properties = batch.properties(repeat.row());
    if (batch.repeats == ElementBatch.DuplicatePolicy.APPEND) {
      for (Map.Entry<String, Value> item : properties.entrySet()) {
        Value earlier = known.properties().getOrDefault(item.getKey(), new Value.Array(List.of()));
        known.properties().put(item.getKey(), BatchBuilder.appended(earlier, item.getValue()));
      }
    } else if (known.labels().equals(labels) && known.properties().equals(properties)) {
      if (first == batch) {
        String cause = "the node " + InputProblem.quote(repeat.id()) + " is listed again";
        same.add(1, () -> batch.problem(repeat.row(), cause));
      }
      return;
    } else {
      boolean mayAdd = first != batch || batch.repeats == ElementBatch.DuplicatePolicy.ADD;
      String difference = difference(known, labels, properties, mayAdd);
      if (difference != null) {
        InputProblem conflict =
            batch
                .problem(repeat.row(), "two nodes have the id " + InputProblem.quote(repeat.id()))
                .conflictingWith(first.problem(firstRow, ""), "they differ in " + difference);
        throw first == batch ? conflict.exception() : conflict.exception(TABLE_HELP);
      }
      known.labels().addAll(labels);
      known.properties().putAll(properties);
    }
    merged.put(repeat.number(), known);
  }

  private static @Nullable String difference(
      Merged known, Set<String> labels, Map<String, Value> properties, boolean mayAdd) {
    Set<String> keys = new LinkedHashSet<>(known.properties().keySet());
    keys.addAll(properties.keySet());
    for (String key : keys) {
      Value old = known.properties().get(key);
      Value now = properties.get(key);
      if (!Objects.equals(old, now) && !(mayAdd && (old == null || now == null))) {
        return InputProblem.quote(key);
      }
    }
    boolean open = mayAdd && (labels.isEmpty() || known.labels().isEmpty());
    return open || known.labels().equals(labels) ? null : "their labels";
  }

  public void copyTo(GraphBuilder builder) {
    for (KeptRows rows : batches) {
      int end = rows.first() + rows.count();
      if (merged.keySet().stream().noneMatch(node -> node >= rows.first() && node < end)) {
        builder.addNodes(rows.count(), rows::labels);
        rows.copyProperties(builder);
        continue;
      }
      rows.batch().aliases.forEach(builder::alias);
      for (int place = 0; place < rows.count(); place++) {
        Merged node = merged.get(rows.first() + place);
        builder.addNode(
            node != null ? node.labels() : rows.labels(place),
            node != null ? node.properties() : rows.batch().properties(rows.row(place)));
      }
    }
  }
}
