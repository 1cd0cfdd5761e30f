package org.hashdl.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Numbers the nodes of all batches, and reconciles those that have the same id. */
final class NodeAssembly {
  private static final String TABLE_HELP =
      "if each table has ids of its own, give each table of edges an entry in hashdl.json with"
          + " `\"sourceTable\"` and `\"targetTable\"`, the names of the files that its ends are in";

  /** A row whose id an earlier row has. */
  private record Repeat(int row, int number, String id) {}

  /** A node that several rows describe. */
  private record Merged(Set<String> labels, Map<String, Value> properties) {}

  private final IdSpaces numbers;
  private final Loading loading;
  private final List<Placement> batches = new ArrayList<>();
  private final Map<Integer, Merged> merged = new HashMap<>();

  NodeAssembly(IdSpaces numbers, Loading loading) {
    this.numbers = numbers;
    this.loading = loading;
  }

  void add(Batch batch) {
    int[] codes = batch.idCodes.take();
    int first = numbers.size();
    BitSet dropped = new BitSet();
    List<Repeat> repeats = new ArrayList<>();
    Tally unknown = new Tally();
    boolean appends = batch.repeats == Batch.Repeats.APPEND;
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
          unknown.add(1, () -> batch.problem(row, Problem.quote(id) + " is no node"));
        } else {
          repeats.add(new Repeat(row, number, id));
        }
      }
    }
    batches.add(Placement.without(dropped, batch, first));
    Tally same = new Tally();
    repeats.forEach(repeat -> reconcile(batch, repeat, same));
    same.report(loading, "row", "left out");
    unknown.report(loading, "row", "left out");
  }

  private void reconcile(Batch batch, Repeat repeat, Tally same) {
    Placement original = Placement.having(repeat.number(), batches);
    int firstRow = original.row(repeat.number() - original.first());
    Batch first = original.batch();
    Merged known = merged.get(repeat.number());
    if (known == null) {
      known = new Merged(new LinkedHashSet<>(first.labels(firstRow)), first.properties(firstRow));
    }
    Set<String> labels = batch.labels(repeat.row());
    Map<String, Value> properties = batch.properties(repeat.row());
    if (batch.repeats == Batch.Repeats.APPEND) {
      for (Map.Entry<String, Value> item : properties.entrySet()) {
        Value earlier = known.properties().getOrDefault(item.getKey(), new Value.Array(List.of()));
        known.properties().put(item.getKey(), Document.appended(earlier, item.getValue()));
      }
    } else if (known.labels().equals(labels) && known.properties().equals(properties)) {
      if (first == batch) {
        String cause = "the node " + Problem.quote(repeat.id()) + " is listed again";
        same.add(1, () -> batch.problem(repeat.row(), cause));
      }
      return;
    } else {
      boolean mayAdd = first != batch || batch.repeats == Batch.Repeats.ADD;
      String difference = difference(known, labels, properties, mayAdd);
      if (difference != null) {
        Problem conflict =
            batch
                .problem(repeat.row(), "two nodes have the id " + Problem.quote(repeat.id()))
                .besides(first.problem(firstRow, ""), "they differ in " + difference);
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
        return Problem.quote(key);
      }
    }
    boolean open = mayAdd && (labels.isEmpty() || known.labels().isEmpty());
    return open || known.labels().equals(labels) ? null : "their labels";
  }

  void copyTo(GraphBuilder builder) {
    for (Placement rows : batches) {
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
