package org.hashdl.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Ids;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** Finds the nodes at the ends of edges, and leaves out the edges that dangle or are repeated. */
final class EdgeAssembly {
  private static final int UNSEEN = Integer.MIN_VALUE;

  private static final class Ends {
    final int[] sources;
    final int[] targets;

    Ends(Batch batch) {
      sources = batch.sources.take();
      targets = batch.targets.take();
    }
  }

  private record Repeat(int row, int number) {}

  private final IdSpaces nodes;
  private final IdSpaces numbers = new IdSpaces();
  private final boolean nodesAreListed;
  private final Loading loading;
  private final List<Placement> batches = new ArrayList<>();
  private final Map<Batch, Ends> ends = new HashMap<>();

  EdgeAssembly(IdSpaces nodes, boolean nodesAreListed, Loading loading) {
    this.nodes = nodes;
    this.nodesAreListed = nodesAreListed;
    this.loading = loading;
  }

  void add(Batch batch) {
    Ends own = new Ends(batch);
    ends.put(batch, own);
    BitSet dropped = resolve(batch, own.sources, own.targets);
    int first = numbers.size();
    int[] codes = batch.idCodes.take();
    List<Repeat> repeats = new ArrayList<>();
    if (codes.length == 0) {
      numbers.skip(batch.size() - dropped.cardinality());
    }
    for (int row = -1; (row = dropped.nextClearBit(row + 1)) < codes.length; ) {
      loading.tick(row);
      int fresh = numbers.size();
      if (codes[row] == Batch.NO_ID) {
        numbers.skip(1);
        continue;
      }
      int number = numbers.add(batch.spaces.ids(), batch.ids, codes[row]);
      if (number != fresh) {
        dropped.set(row);
        repeats.add(new Repeat(row, number));
      }
    }
    batches.add(Placement.without(dropped, batch, first));
    Tally same = new Tally();
    repeats.forEach(repeat -> compare(batch, repeat, batch.ids.id(codes[repeat.row()]), same));
    same.report(loading, "row", "left out");
  }

  /** Replaces the codes of the ends by the numbers of nodes, and returns the dangling rows. */
  private BitSet resolve(Batch batch, int[] sources, int[] targets) {
    int[] asSource = new int[batch.ends.size()];
    Arrays.fill(asSource, UNSEEN);
    int[] asTarget = asSource.clone();
    BitSet dangling = new BitSet();
    Tally skipped = new Tally();
    for (int row = 0; row < sources.length; row++) {
      int source = sources[row];
      int target = targets[row];
      if (asSource[source] == UNSEEN) {
        asSource[source] = node(batch, batch.spaces.source(), source, row);
      }
      if (asTarget[target] == UNSEEN) {
        asTarget[target] = node(batch, batch.spaces.target(), target, row);
      }
      sources[row] = asSource[source];
      targets[row] = asTarget[target];
      if (sources[row] < 0 || targets[row] < 0) {
        dangling.set(row);
        int at = row;
        skipped.add(
            1, () -> dangling(batch, at, sources[at] < 0, sources[at] < 0 ? source : target));
      }
    }
    skipped.report(loading, "edge", "skipped");
    return dangling;
  }

  private static Problem dangling(Batch batch, int row, boolean atSource, int end) {
    String space = atSource ? batch.spaces.source() : batch.spaces.target();
    String where = (atSource ? "starts at " : "ends at ") + Problem.quote(batch.ends.id(end));
    String of = space == null ? "" : " of " + Problem.quote(space);
    return batch.problem(row, "an edge " + where + ", which is no node" + of);
  }

  private int node(Batch batch, @Nullable String space, int end, int row) {
    loading.tick(end);
    int number = nodes.find(space, batch.ends, end);
    if (number == IdSpaces.AMBIGUOUS) {
      List<String> spaces = nodes.spacesWith(batch.ends.id(end));
      String id = Problem.quote(batch.ends.id(end));
      String members =
          "\"sourceTable\": %s, \"targetTable\": %s"
              .formatted(ValueJson.quote(spaces.get(0)), ValueJson.quote(spaces.get(1)));
      String cause = "the end " + id + " is an id in each of " + Problem.quote(spaces);
      throw batch
          .problem(row, cause)
          .exception("say which nodes the ends are, " + batch.file.entry(members));
    }
    return number == IdSpaces.UNKNOWN && batch.spaces.endsAreNodes() && !nodesAreListed
        ? nodes.add(Objects.requireNonNullElse(space, Batch.COMMON), batch.ends, end)
        : number;
  }

  private void compare(Batch batch, Repeat repeat, String id, Tally same) {
    Placement original = Placement.having(repeat.number(), batches);
    int firstRow = original.row(repeat.number() - original.first());
    if (!description(original.batch(), firstRow).equals(description(batch, repeat.row()))) {
      Problem conflict =
          batch
              .problem(repeat.row(), "two edges have the id " + Problem.quote(id))
              .besides(original.batch().problem(firstRow, ""), "they differ");
      String help =
          "if the column does not identify edges, say so " + batch.file.entry("\"id\": \"\"");
      throw batch.spaces.endsAreNodes() ? conflict.exception(help) : conflict.exception();
    }
    if (original.batch() == batch) {
      String cause = "the edge " + Problem.quote(id) + " is listed again";
      same.add(1, () -> batch.problem(repeat.row(), cause));
    }
  }

  private List<Object> description(Batch batch, int row) {
    Ends own = Objects.requireNonNull(ends.get(batch));
    return List.of(
        own.sources[row],
        own.targets[row],
        batch.undirected.get(row),
        batch.labels(row),
        batch.properties(row));
  }

  void copyTo(GraphBuilder builder) {
    for (Placement rows : batches) {
      Batch batch = rows.batch();
      Ends own = Objects.requireNonNull(ends.remove(batch));
      builder.addEdges(
          rows.kept(own.sources),
          rows.kept(own.targets),
          place -> !batch.undirected.get(rows.row(place)),
          rows::labels);
      rows.copyProperties(builder);
    }
  }

  Ids ids(Ids nodeIds) {
    return numbers.idsApartFrom(nodeIds);
  }
}
