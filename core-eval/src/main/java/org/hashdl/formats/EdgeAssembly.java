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
import org.hashdl.value.Value;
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
  private final List<Placement> placements = new ArrayList<>();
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
    for (int row = dropped.nextClearBit(0);
        row < codes.length;
        row = dropped.nextClearBit(row + 1)) {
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
    placements.add(Placement.without(dropped, batch, first));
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
    Tally tally = new Tally();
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
        dangles(batch, row, sources[row] < 0, sources[row] < 0 ? source : target, tally);
      }
    }
    tally.report(loading, "edge", "skipped");
    return dangling;
  }

  private static void dangles(Batch batch, int row, boolean atSource, int end, Tally tally) {
    String space = atSource ? batch.spaces.source() : batch.spaces.target();
    tally.add(
        1,
        () ->
            batch.problem(
                row,
                "an edge %s at %s, which is no node%s"
                    .formatted(
                        atSource ? "starts" : "ends",
                        Problem.quote(batch.ends.id(end)),
                        space == null ? "" : " of " + Problem.quote(space))));
  }

  private int node(Batch batch, @Nullable String space, int end, int row) {
    loading.tick(end);
    int number = nodes.find(space, batch.ends, end);
    if (number == IdSpaces.AMBIGUOUS) {
      String id = batch.ends.id(end);
      List<String> spaces = nodes.spacesWith(id);
      String members =
          "\"sourceTable\": %s, \"targetTable\": %s"
              .formatted(
                  ValueJson.write(Value.of(spaces.get(0))),
                  ValueJson.write(Value.of(spaces.get(1))));
      throw batch
          .problem(
              row, "the end " + Problem.quote(id) + " is an id in each of " + Problem.quote(spaces))
          .withHelp("say which nodes the ends are, " + batch.file().entry(members))
          .exception();
    }
    return number == IdSpaces.UNKNOWN && batch.spaces.endsAreNodes() && !nodesAreListed
        ? nodes.add(Objects.requireNonNullElse(space, Batch.COMMON), batch.ends, end)
        : number;
  }

  private void compare(Batch batch, Repeat repeat, String id, Tally same) {
    Placement home = Placement.having(repeat.number(), placements);
    int homeRow = home.row(repeat.number() - home.first());
    if (!description(home.batch(), homeRow).equals(description(batch, repeat.row()))) {
      Problem conflict =
          batch
              .problem(repeat.row(), "two edges have the id " + Problem.quote(id))
              .besides(home.batch().problem(homeRow, ""), "they differ");
      String help =
          "if the column does not identify edges, say so " + batch.file().entry("\"id\": \"\"");
      throw (batch.spaces.endsAreNodes() ? conflict.withHelp(help) : conflict).exception();
    }
    if (home.batch() == batch) {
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
    for (Placement placed : placements) {
      Batch batch = placed.batch();
      Ends own = Objects.requireNonNull(ends.remove(batch));
      builder.addEdges(
          placed.kept(own.sources),
          placed.kept(own.targets),
          place -> !batch.undirected.get(placed.row(place)),
          placed::labels);
      placed.copyProperties(builder);
    }
  }

  Ids ids(Ids nodeIds) {
    return numbers.idsApartFrom(nodeIds);
  }
}
