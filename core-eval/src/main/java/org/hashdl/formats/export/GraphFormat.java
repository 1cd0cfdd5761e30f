package org.hashdl.formats.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The formats in which a graph is written. Each write replaces its target whole, or not at all. */
public enum GraphFormat {
  JSON,
  GRAPHML,
  /** A folder with {@code nodes.csv} and {@code relationships.csv}. */
  NEO4J_CSV;

  /** The format that the end of a name stands for, or null. */
  public static @Nullable GraphFormat byName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".json")) return JSON;
    if (lower.endsWith(".graphml") || lower.endsWith(".xml")) return GRAPHML;
    return lower.endsWith(".csv") || lower.endsWith("/") || lower.endsWith("\\") ? NEO4J_CSV : null;
  }

  /** Returns a sentence for each kind of thing that the format could not hold. */
  public List<String> write(Graph graph, Path target) throws IOException {
    ExportWarnings warnings = new ExportWarnings();
    switch (this) {
      case JSON -> AtomicFile.write(target, out -> JsonGraphWriter.write(graph, out));
      case GRAPHML ->
          AtomicFile.write(target, out -> new GraphMlWriter(graph, out, warnings).write());
      case NEO4J_CSV -> {
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        files.put("nodes.csv", new Neo4jCsvWriter(graph, ElementKind.NODE, warnings)::write);
        files.put(
            "relationships.csv", new Neo4jCsvWriter(graph, ElementKind.EDGE, warnings)::write);
        AtomicFile.writeFolder(target, files);
      }
    }
    warnings.addReferences(graph);
    return warnings.messages();
  }
}
