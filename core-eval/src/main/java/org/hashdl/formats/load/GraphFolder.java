package org.hashdl.formats.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputProblem;

/** Finds the files of a graph in a folder. */
public final class GraphFolder {
  private static final Pattern DATA =
      Pattern.compile(
          ".*\\.(csv|tsv|psv|txt|edges|edgelist|nodes|mtx|json|jsonl|ndjson|graphml|xml)|part-\\d+");

  /** What lies beside data without being any. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "[._].*|~\\$.*|(readme|licen[cs]e|notice|copying|changelog|citation)\\b.*"
              + "|updatestream_.*|hashdl\\.json");

  /** LDBC puts later changes to the graph in folders beside the one of this name. */
  private static final List<String> SNAPSHOTS = List.of("initial_snapshot", "snapshot");

  private static final Set<String> SECTIONS =
      Set.of("static", "dynamic", "headers", "nodes", "vertices", "edges", "relationships");
  private static final int DEEPEST = 6;

  private GraphFolder() {}

  /**
   * The files by name. Folders inside count if there is no file beside them, or if their names say
   * that they are parts of one graph.
   *
   * @param visitor told of each folder before it is listed
   */
  public static List<Path> filesIn(Path folder, Consumer<Path> visitor) {
    return filesIn(folder, visitor, DEEPEST);
  }

  private static List<Path> filesIn(Path folder, Consumer<Path> visitor, int depth) {
    visitor.accept(folder);
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries =
          listed
              .filter(entry -> !COMPANION.matcher(GraphFile.plainName(entry)).matches())
              .sorted()
              .toList();
    } catch (IOException failure) {
      throw InputProblem.of(folder, failure).exception();
    }
    List<Path> files = new ArrayList<>(entries.stream().filter(GraphFolder::isData).toList());
    List<Path> inner =
        entries.stream().filter(entry -> depth > 0 && Files.isDirectory(entry)).toList();
    List<Path> snapshots =
        inner.stream().filter(entry -> SNAPSHOTS.contains(GraphFile.plainName(entry))).toList();
    boolean all = files.isEmpty();
    for (Path part : all && !snapshots.isEmpty() ? snapshots.subList(0, 1) : inner) {
      if (all || SECTIONS.contains(GraphFile.plainName(part))) {
        files.addAll(filesIn(part, visitor, depth - 1));
      }
    }
    return files;
  }

  /** An empty file is an empty part of a table, as Spark leaves them. */
  private static boolean isData(Path path) {
    String name = GraphFile.plainName(path);
    return DATA.matcher(name).matches()
        && Files.isRegularFile(path)
        && !(name.startsWith("part-") && path.toFile().length() == 0);
  }
}
