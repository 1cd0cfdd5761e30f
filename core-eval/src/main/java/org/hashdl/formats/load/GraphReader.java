package org.hashdl.formats.load;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.assembly.BatchBuilder;
import org.hashdl.formats.assembly.EdgeAssembler;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.assembly.IdSpaces;
import org.hashdl.formats.assembly.NodeAssembler;
import org.hashdl.formats.graphml.GraphMlReader;
import org.hashdl.formats.io.FormatSniffer;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.formats.json.JsonGraphReader;
import org.hashdl.formats.table.CsvFile;
import org.hashdl.formats.table.CsvSniffer;
import org.hashdl.formats.table.TablePlan;
import org.hashdl.formats.table.TablePlanner;
import org.hashdl.formats.table.TableReader;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Ids;

/**
 * Reads files of any supported format into one graph. Its methods throw {@link InputException} for
 * a file that is unusable.
 */
public final class GraphReader {
  private final LoadContext loading;
  private final List<GraphFile> files = new ArrayList<>();
  private final List<ElementBatch> batches = new ArrayList<>();

  /** Creates a reader that calls {@code checkpoint} often, which may stop it by throwing. */
  public GraphReader(Runnable checkpoint) {
    loading = new LoadContext(checkpoint);
  }

  /** Adds a file, which {@link #finish} reads. */
  public GraphReader add(GraphFile file) {
    files.add(file);
    return this;
  }

  /** Adds the graph that the program in {@code origin} has built. */
  public void add(Graph built, Path origin) {
    BatchBuilder builder = new BatchBuilder(GraphFile.of(origin), loading, (kind, key) -> null);
    for (int i = 0; i < built.size(); i++) {
      loading.tick(i);
      BatchBuilder.RawElement item = new BatchBuilder.RawElement(0);
      item.id = built.id(i);
      item.labels.addAll(built.labels(i));
      item.properties.putAll(built.properties(i));
      if (built.isNode(i)) {
        builder.addNode(item);
      } else {
        builder.addEdge(
            item, built.id(built.source(i)), built.id(built.target(i)), built.isDirected(i));
      }
    }
    for (ElementBatch batch : builder.finish()) {
      batch.aliases.putAll(built.aliases(batch.kind));
      batches.add(batch);
    }
  }

  /** How many bytes of the files have been read. Any thread may ask. */
  public long bytesRead() {
    return loading.bytesRead();
  }

  public LoadedGraph finish() {
    List<CsvFile> csvFiles = new ArrayList<>();
    Map<GraphFile, FormatSniffer.Format> documents = new LinkedHashMap<>();
    for (GraphFile file : files) {
      try {
        FormatSniffer sample = FormatSniffer.of(file, loading);
        FormatSniffer.Format format = sample.format();
        if (format == FormatSniffer.Format.TABLE) {
          csvFiles.add(CsvSniffer.find(sample));
        } else {
          documents.put(file, format);
        }
      } catch (IOException failure) {
        throw InputProblem.of(file.path(), failure).exception();
      }
    }
    List<TablePlan> tables = TablePlanner.plan(csvFiles);
    boolean nodesAreListed = tables.stream().anyMatch(table -> table.kind() == ElementKind.NODE);
    documents.forEach((file, format) -> read(file, format, !tables.isEmpty(), nodesAreListed));
    tables.forEach(table -> batches.add(TableReader.read(table, loading)));
    return assemble(nodesAreListed);
  }

  private void read(
      GraphFile file, FormatSniffer.Format format, boolean besideTables, boolean nodesAreListed) {
    if (file.found() && format == FormatSniffer.Format.XML && nodesAreListed) {
      String cause = "the tables in its folder are a graph, so this file is left out";
      loading.note(
          InputProblem.of(file.path(), 0, cause).withHelp("name the file itself to read it"));
      return;
    }
    try {
      batches.addAll(
          format == FormatSniffer.Format.XML
              ? GraphMlReader.read(file, loading)
              : JsonGraphReader.read(file, loading));
    } catch (IOException failure) {
      throw InputProblem.of(file.path(), failure).exception();
    } catch (InputException unusable) {
      if (!unusable.notAGraph || !file.found() || !besideTables) {
        throw unusable;
      }
      loading.warn(
          InputProblem.of(file.path(), 0, unusable.problem().cause() + ", so it is left out"));
    }
  }

  private LoadedGraph assemble(boolean nodesAreListed) {
    IdSpaces numbers = new IdSpaces();
    NodeAssembler nodes = new NodeAssembler(numbers, loading);
    batches.stream()
        .filter(batch -> batch.kind == ElementKind.NODE)
        .sorted(Comparator.comparing(batch -> batch.repeats == ElementBatch.DuplicatePolicy.APPEND))
        .forEach(nodes::add);
    EdgeAssembler edges = new EdgeAssembler(numbers, nodesAreListed, loading);
    batches.stream().filter(batch -> batch.kind == ElementKind.EDGE).forEach(edges::add);
    batches.clear();
    GraphBuilder builder = new GraphBuilder();
    nodes.copyTo(builder);
    builder.addNodes(numbers.size() - builder.count(ElementKind.NODE), node -> Set.of());
    edges.copyTo(builder);
    Ids nodeIds = numbers.ids();
    return loading.result(builder.build(nodeIds, edges.ids(nodeIds)));
  }
}
