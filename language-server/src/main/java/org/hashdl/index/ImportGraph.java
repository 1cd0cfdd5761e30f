package org.hashdl.index;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.features.Symbol;
import org.jspecify.annotations.Nullable;

/** Who imports whom, for one request. A file and all that it imports share their predicates. */
final class ImportGraph {
  private final Workspace workspace;
  private final WorkspaceIndex index;
  private final Map<String, FileSummary> files;
  private final Map<String, List<FileSummary>> imports = new HashMap<>();
  private final Map<String, List<FileSummary>> importers = new HashMap<>();

  /** Takes some files by their ids, and adds whatever they import. */
  ImportGraph(Workspace workspace, WorkspaceIndex index, Map<String, FileSummary> known) {
    this.workspace = workspace;
    this.index = index;
    this.files = new LinkedHashMap<>(known);
    Deque<FileSummary> waiting = new ArrayDeque<>(known.values());
    while (!waiting.isEmpty()) {
      FileSummary importer = waiting.pop();
      for (Path path : importer.imports()) {
        FileSummary imported =
            files.computeIfAbsent(ProgramFile.idOf(path), id -> discover(path, waiting));
        if (imported != null) {
          imports.computeIfAbsent(importer.id(), id -> new ArrayList<>()).add(imported);
          importers.computeIfAbsent(imported.id(), id -> new ArrayList<>()).add(importer);
        }
      }
    }
  }

  private @Nullable FileSummary discover(Path path, Deque<FileSummary> waiting) {
    Optional<FileSummary> summary =
        workspace.document(path).isPresent()
            ? workspace.file(path).map(file -> FileSummary.of(file, workspace))
            : index.stored(path);
    summary.ifPresent(waiting::add);
    return summary.orElse(null);
  }

  /** The file of an id, and then the others, that mention a name. */
  List<FileSummary> mentioning(Symbol name, String first) {
    return files.values().stream()
        .filter(file -> file.names().contains(name))
        .sorted(Comparator.comparing(file -> !file.id().equals(first)))
        .toList();
  }

  /** The file of an id and all that it imports. */
  Collection<FileSummary> programOf(String id) {
    return reach(Stream.ofNullable(files.get(id)).toList(), imports);
  }

  /** The files that are in one program with any of these. */
  Collection<FileSummary> around(Collection<FileSummary> members) {
    return reach(reach(members, importers), imports);
  }

  /**
   * The files in which a name is the same predicate as in the file of an id. Two programs that each
   * have a predicate of that name are apart, unless a file that mentions it is in both.
   */
  List<FileSummary> sharing(Symbol predicate, String id) {
    List<FileSummary> sharing = Stream.ofNullable(files.get(id)).toList();
    while (true) {
      List<FileSummary> more =
          around(sharing).stream().filter(file -> file.names().contains(predicate)).toList();
      if (more.size() <= sharing.size()) {
        return more;
      }
      sharing = more;
    }
  }

  private static Collection<FileSummary> reach(
      Collection<FileSummary> from, Map<String, List<FileSummary>> edges) {
    Map<String, FileSummary> reached = new LinkedHashMap<>();
    Deque<FileSummary> waiting = new ArrayDeque<>(from);
    while (!waiting.isEmpty()) {
      FileSummary next = waiting.pop();
      if (reached.putIfAbsent(next.id(), next) == null) {
        waiting.addAll(edges.getOrDefault(next.id(), List.of()));
      }
    }
    return reached.values();
  }
}
