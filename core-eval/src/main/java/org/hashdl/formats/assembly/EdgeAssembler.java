package org.hashdl.formats.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.RepeatedWarning;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Ids;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** Finds the nodes at the ends of edges, and leaves out the edges that dangle or are repeated. */
public final class EdgeAssembler {
  private static final int UNSEEN = Integer.MIN_VALUE;

  private static final class Ends {
    final int[] sources;
    final int[] targets;

    Ends(ElementBatch batch) {
      sources = batch.sources.take();
      targets = batch.targets.take();
    }
  }

  private record Repeat(int row, int number) {}

  private final IdSpaces nodes;
  private final IdSpaces numbers = new IdSpaces();
  private final boolean nodesAreListed;
  private final LoadContext loading;
  private final List<KeptRows> batches = new ArrayList<>();
  private final Map<ElementBatch, Ends> ends = new HashMap<>();

  public EdgeAssembler(IdSpaces nodes, boolean nodesAreListed, LoadContext loading) {
    this.nodes = nodes;
    this.nodesAreListed = nodesAreListed;
    this.loading = loading;
  }

  public void add(ElementBatch batch) {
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
      if (codes[row] == ElementBatch.NO_ID) {
        numbers.skip(1);
        continue;
      }
      int number = numbers.add(batch.spaces.ids(), batch.ids, codes[row]);
      if (number != fresh) {
        dropped.set(row);
        repeats.add(new Repeat(row, number));
      }
    }
    batches.add(KeptRows.without(dropped, batch, first));
    RepeatedWarning same = new RepeatedWarning();
    repeats.forEach(repeat -> compare(batch, repeat, batch.ids.id(codes[repeat.row()]), same));
    same.report(loading, "row", "left out");
  }

  /** Replaces the codes of the ends by the numbers of nodes, and returns the dangling rows. */
  private BitSet resolve(ElementBatch batch, int[] sources, int[] targets) {
    int[] asSource = new int[batch.ends.size()];
    Arrays.fill(asSource, UNSEEN);
    int[] asTarget =
        Objects.equals(batch.spaces.source(), batch.spaces.target()) ? asSource : asSource.clone();
    BitSet dangling = new BitSet();
    RepeatedWarning skipped = new RepeatedWarning();
    for (int row = replaceKnown(sources, targets, asSource, asTarget, 0);
        row < sources.length;
        row = replaceKnown(sources, targets, asSource, asTarget, row + 1)) {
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

  /** Goes on up to the first row with an end that is unseen or no node, and returns that. */
  private static int replaceKnown(
      int[] sources, int[] targets, int[] asSource, int[] asTarget, int from) {
    int row = from;
    for (; row < sources.length && (asSource[sources[row]] | asTarget[targets[row]]) >= 0; row++) {
      sources[row] = asSource[sources[row]];
      targets[row] = asTarget[targets[row]];
    }
    return row;
  }

  private static InputProblem dangling(ElementBatch batch, int row, boolean atSource, int end) {
    String space = atSource ? batch.spaces.source() : batch.spaces.target();
    String where = (atSource ? "starts at " : "ends at ") + InputProblem.quote(batch.ends.id(end));
    String of = space == null ? "" : " of " + InputProblem.quote(space);
    return batch.problem(row, "an edge " + where + ", which is no node" + of);
  }

  private int node(ElementBatch batch, @Nullable String space, int end, int row) {
    loading.tick(end);
    int number = nodes.find(space, batch.ends, end);
    if (number == IdSpaces.AMBIGUOUS) {
      List<String> spaces = nodes.spacesWith(batch.ends.id(end));
      String id = InputProblem.quote(batch.ends.id(end));
      String members =
          "\"sourceTable\": %s, \"targetTable\": %s"
              .formatted(ValueJson.quote(spaces.get(0)), ValueJson.quote(spaces.get(1)));
      String cause = "the end " + id + " is an id in each of " + InputProblem.quote(spaces);
      throw batch
          .problem(row, cause)
          .exception("say which nodes the ends are, " + batch.file.mappingHint(members));
    }
    return number == IdSpaces.UNKNOWN && batch.spaces.endsAreNodes() && !nodesAreListed
        ? nodes.add(Objects.requireNonNullElse(space, ElementBatch.COMMON), batch.ends, end)
        : number;
  }

  private void compare(ElementBatch batch, Repeat repeat, String id, RepeatedWarning same) {
    KeptRows original = KeptRows.having(repeat.number(), batches);
    int firstRow = original.row(repeat.number() - original.first());
    if (!description(original.batch(), firstRow).equals(description(batch, repeat.row()))) {
      InputProblem conflict =
          batch
              .problem(repeat.row(), "two edges have the id " + InputProblem.quote(id))
              .conflictingWith(original.batch().problem(firstRow, ""), "they differ");
      String help =
          "if the column does not identify edges, say so " + batch.file.mappingHint("\"id\": \"\"");
      throw batch.spaces.endsAreNodes() ? conflict.exception(help) : conflict.exception();
    }
    if (original.batch() == batch) {
      String cause = "the edge " + InputProblem.quote(id) + " is listed again";
      same.add(1, () -> batch.problem(repeat.row(), cause));
    }
  }

  private List<Object> description(ElementBatch batch, int row) {
    Ends own = Objects.requireNonNull(ends.get(batch));
    return List.of(
        own.sources[row],
        own.targets[row],
        batch.undirected.get(row),
        batch.labels(row),
        batch.properties(row));
  }

  public void copyTo(GraphBuilder builder) {
    for (KeptRows rows : batches) {
      ElementBatch batch = rows.batch();
      Ends own = Objects.requireNonNull(ends.remove(batch));
      if (batch.hasOneSetOfLabels() && batch.undirected.isEmpty()) {
        builder.addEdges(rows.kept(own.sources), rows.kept(own.targets), batch.labels(0));
      } else {
        builder.addEdges(
            rows.kept(own.sources),
            rows.kept(own.targets),
            place -> !batch.undirected.get(rows.row(place)),
            rows::labels);
      }
      rows.copyProperties(builder);
    }
  }

  public Ids ids(Ids nodeIds) {
    return numbers.idsApartFrom(nodeIds);
  }
}
