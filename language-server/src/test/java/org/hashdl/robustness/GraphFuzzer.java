package org.hashdl.robustness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.export.GraphFormat;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;

/**
 * A Jazzer target for the graph readers. A form feed in the input starts a second file. What is
 * read must survive being written as JSON, and what is not must be refused with a message.
 */
public final class GraphFuzzer {
  private static final List<String> NAMES = List.of("person.txt", "person_knows_person.txt");

  private GraphFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path folder = Files.createTempDirectory("hashdl-fuzz-");
    try {
      GraphReader reader = new GraphReader(() -> {});
      String[] parts = new String(input, ISO_8859_1).split("\f", NAMES.size());
      for (int i = 0; i < parts.length; i++) {
        reader.add(
            GraphFile.of(Files.writeString(folder.resolve(NAMES.get(i)), parts[i], ISO_8859_1)));
      }
      Graph graph;
      try {
        graph = reader.finish().graph();
      } catch (InputException refused) {
        return;
      }
      Schema.of(graph);
      String once = asJson(graph, folder.resolve("once.json"));
      Graph back =
          new GraphReader(() -> {}).add(GraphFile.of(folder.resolve("once.json"))).finish().graph();
      if (!once.equals(asJson(back, folder.resolve("twice.json")))) {
        throw new IllegalStateException("this does not read back the same: " + once);
      }
    } finally {
      try (var files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private static String asJson(Graph graph, Path file) throws IOException {
    var unused = GraphFormat.JSON.write(graph, file);
    return Files.readString(file);
  }
}
