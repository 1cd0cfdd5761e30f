package org.hashdl.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hashdl.graph.Graph;

/** Reads files of any supported format into one graph. */
public final class GraphReader {
  private static final List<String> EXTENSIONS = List.of(".json", ".csv", ".tsv");

  private final GraphAssembler graph;
  private final Map<GraphFile, CsvLayout> edgeLists = new LinkedHashMap<>();
  private boolean hasNodeList;

  private interface Reading {
    void run() throws IOException;
  }

  /** Creates a reader that calls {@code checkpoint} often, which may stop it by throwing. */
  public GraphReader(Runnable checkpoint) {
    graph = new GraphAssembler(checkpoint);
  }

  /** The graph files directly in a folder, by name. */
  public static List<Path> filesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(GraphReader::isGraphFile).sorted().toList();
    } catch (IOException failure) {
      throw Problem.of(folder, failure).exception();
    }
  }

  private static boolean isGraphFile(Path path) {
    String name = lowerCaseName(path);
    return EXTENSIONS.stream().anyMatch(name::endsWith)
        && !name.startsWith(".")
        && !name.equals(Settings.FILE_NAME)
        && Files.isRegularFile(path);
  }

  /**
   * Adds a file. This and the other methods throw {@link InputException} for one that is unusable.
   */
  public GraphReader add(GraphFile file) {
    read(
        file,
        () -> {
          if (isJson(file)) {
            JsonGraphReader.read(file, graph);
            return;
          }
          CsvLayout layout = CsvLayout.of(file);
          if (layout.listsEdges()) {
            // Edge lists wait until all nodes are known.
            edgeLists.put(file, layout);
          } else {
            hasNodeList = true;
            new CsvGraphReader(file, layout, graph).readNodes();
          }
        });
    return this;
  }

  /** Adds the graph that the program in {@code origin} has built. */
  public void add(Graph built, Path origin) {
    graph.beginFile();
    graph.addGraph(built, origin);
  }

  public LoadedGraph finish() {
    edgeLists.forEach(
        (file, layout) ->
            read(file, () -> new CsvGraphReader(file, layout, graph).readEdges(hasNodeList)));
    return graph.finish();
  }

  private void read(GraphFile file, Reading reading) {
    graph.beginFile();
    try {
      reading.run();
    } catch (IOException failure) {
      throw Problem.of(file.path(), failure).exception();
    }
  }

  private static boolean isJson(GraphFile file) throws IOException {
    try (BufferedReader text = file.open()) {
      int first = text.read();
      while (Character.isWhitespace(first)) {
        first = text.read();
      }
      if (first == '<') {
        throw Problem.of(file.path(), 0, "this is XML, which hashdl does not read")
            .withHelp("a graph is a JSON file of nodes and edges, or CSV files with headers")
            .exception();
      }
      return first == '{' || lowerCaseName(file.path()).endsWith(".json");
    }
  }

  private static String lowerCaseName(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }
}
