package org.hashdl.features.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.QueryResult;
import org.hashdl.engine.RunObserver;
import org.hashdl.formats.report.DiagnosticFormat;
import org.hashdl.graph.Graph;
import org.hashdl.source.Location;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Watches one run, and makes its {@link PanelReport}. It keeps no graph in memory. */
public final class PanelReportBuilder implements RunObserver {
  /** A client draws one page of rows at a time, so a result may describe more than a stage. */
  private static final int ELEMENTS_OF_A_RESULT = 20_000;

  private static final int ELEMENTS_OF_A_STAGE = 1_000;

  private final List<PanelReport.Result> results = new ArrayList<>();
  private final List<PanelReport.Stage> stages = new ArrayList<>();
  private final Set<Graph> seen = Collections.newSetFromMap(new WeakHashMap<>());

  @Override
  public void graph(Graph graph, @Nullable Location after) {
    boolean noInput = after == null && graph.size() == 0;
    if (!noInput && seen.add(graph)) {
      stages.add(
          new PanelReport.Stage(
              after == null ? null : after.line(),
              graph.nodeCount(),
              graph.edgeCount(),
              SubgraphBuilder.of(graph, ELEMENTS_OF_A_STAGE)));
    }
  }

  @Override
  public void result(QueryResult result, List<Graph> graphs) {
    List<List<Value>> rows = List.copyOf(result.rows());
    SubgraphBuilder subgraph = new SubgraphBuilder(ELEMENTS_OF_A_RESULT);
    rows.stream()
        .flatMap(List::stream)
        .flatMap(PanelCell::elementsIn)
        .forEachOrdered(element -> subgraph.add(graphs, element));
    results.add(
        new PanelReport.Result(
            result.location().line(),
            result.columns(),
            result.truncated(),
            cells(rows, result.columns().size()),
            subgraph.build()));
  }

  public PanelReport report(List<Diagnostic> diagnostics) {
    return new PanelReport(
        List.copyOf(results),
        List.copyOf(stages),
        diagnostics.stream().filter(Diagnostic::isError).map(PanelReportBuilder::failure).toList());
  }

  private static PanelReport.Failure failure(Diagnostic error) {
    Location at = error.location();
    return new PanelReport.Failure(
        at.file().name(), at.line(), error.code().id(), DiagnosticFormat.fullMessage(error));
  }

  private static List<List<PanelCell>> cells(List<List<Value>> rows, int width) {
    List<List<PanelCell>> cells =
        rows.stream().<List<PanelCell>>map(row -> new ArrayList<>(width)).toList();
    for (int column = 0; column < width; column++) {
      int[] ranks = ranks(rows, column);
      for (int row = 0; row < rows.size(); row++) {
        cells.get(row).add(PanelCell.of(rows.get(row).get(column), ranks[row]));
      }
    }
    return cells;
  }

  private static int[] ranks(List<List<Value>> rows, int column) {
    Comparator<Integer> byValue =
        Comparator.comparing(row -> rows.get(row).get(column), Comparison::sortOrder);
    List<Integer> sorted = IntStream.range(0, rows.size()).boxed().sorted(byValue).toList();
    int[] ranks = new int[rows.size()];
    for (int place = 1; place < ranks.length; place++) {
      int previous = sorted.get(place - 1);
      int row = sorted.get(place);
      ranks[row] = byValue.compare(previous, row) == 0 ? ranks[previous] : place;
    }
    return ranks;
  }
}
