package org.hashdl.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hashdl.formats.config.SettingsReader;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.formats.load.GraphFolder;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.value.ValueJson;
import org.junit.jupiter.api.function.Executable;

/** Writes graph files into a folder and reads them. */
public record GraphFixture(Path folder) {
  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  public LoadedGraph load(String name, String text) throws IOException {
    return load(write(name, text));
  }

  public LoadedGraph load(Path... files) {
    return load(Arrays.stream(files).map(GraphFile::of).toList());
  }

  public static LoadedGraph load(List<GraphFile> files) {
    GraphReader reader = new GraphReader(() -> {});
    files.forEach(reader::add);
    return reader.finish();
  }

  /** Writes files, given as names and texts in turn, and reads their folder. */
  public LoadedGraph loadFolder(String... files) throws IOException {
    for (int i = 0; i < files.length; i += 2) {
      write(files[i], files[i + 1]);
    }
    return load(
        GraphFolder.filesIn(folder, visited -> {}).stream()
            .map(file -> new GraphFile(file, Mapping.NONE, true))
            .toList());
  }

  /** Reads the graph {@code g} of some settings. */
  public LoadedGraph loadAs(String settings) throws IOException {
    return load(SettingsReader.read(write("hashdl.json", settings)).graphs().get("g"));
  }

  /** Reads a graph with the entry that a message proposes. */
  public LoadedGraph loadAsAdvised(InputProblem problem) throws IOException {
    String help = problem.help();
    return loadAs(help.substring(help.indexOf("`{") + 1, help.indexOf("}`") + 1));
  }

  public static List<String> warnings(LoadedGraph loaded) {
    return loaded.warnings().stream()
        .map(warning -> warning.line() + ": " + warning.cause())
        .toList();
  }

  public static InputProblem problemOf(Executable reading) {
    return assertThrows(InputException.class, reading).problem();
  }

  /** Each element on a line, such as {@code e a->b :Label {"key":1}}. */
  public static List<String> elements(LoadedGraph loaded) {
    return IntStream.range(0, loaded.graph().size())
        .mapToObj(index -> element(loaded.graph(), index))
        .toList();
  }

  private static String element(Graph graph, int index) {
    StringBuilder text = new StringBuilder(graph.element(index).id());
    if (!graph.isNode(index)) {
      text.append(
          " "
              + graph.element(graph.source(index)).id()
              + (graph.isDirected(index) ? "->" : "--")
              + graph.element(graph.target(index)).id());
    }
    graph.labels(index).forEach(label -> text.append(" :" + label));
    return graph.properties(index).isEmpty()
        ? text.toString()
        : ValueJson.object(text.append(' '), graph.properties(index)).toString();
  }
}
