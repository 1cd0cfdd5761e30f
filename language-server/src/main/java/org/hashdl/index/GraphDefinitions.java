package org.hashdl.index;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.api.GraphLocator;
import org.hashdl.api.Language;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.formats.GraphFile;
import org.jspecify.annotations.Nullable;

/**
 * Go to definition for imports and graph names, which lead to their files, and for labels and keys,
 * which lead to the data or the statements that introduce them.
 */
public final class GraphDefinitions {
  private final Workspace workspace;
  private final Set<String> visited = new HashSet<>();

  public GraphDefinitions(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The starts of the files that a path or the name of a graph stands for. */
  public List<FileRange> targets(ProgramFile file, SymbolTable.Link link) {
    Stream<Path> paths =
        link.isImport()
            ? workspace.resolve(file.document(), link.text()).stream()
                .filter(path -> Files.isRegularFile(path) || workspace.document(path).isPresent())
            : filesOf(file, link.text()).stream().map(GraphFile::path);
    return paths.map(workspace::uriOf).map(FileRange::startOf).toList();
  }

  /**
   * What gives the label or key that starts at an offset, also through programs that are inputs.
   */
  List<FileRange> definitions(ProgramFile file, Symbol symbol, int offset) {
    if (!visited.add(file.id())) {
      return List.of();
    }
    LanguageFeatures.Provenance provenance = file.features().provenance(symbol, offset);
    List<FileRange> ranges =
        new ArrayList<>(provenance.definitions().stream().map(file::at).toList());
    if (provenance.input() == LanguageFeatures.Input.IS_NOT_THE_SOURCE) {
      return ranges;
    }
    List<GraphFile> parts = filesOf(file, provenance.graph());
    for (GraphFile part : parts) {
      if (Language.byExtension(part.path()) == null) {
        DataFileSearch.find(part, symbol).ifPresent(ranges::add);
      } else {
        workspace
            .file(part.path())
            .ifPresent(
                input -> ranges.addAll(definitions(input, symbol, input.source().text().length())));
      }
    }
    if (ranges.isEmpty() && provenance.input() == LanguageFeatures.Input.HAS_IT) {
      parts.forEach(part -> ranges.add(FileRange.startOf(part.path().toUri().toString())));
    }
    return ranges;
  }

  private List<GraphFile> filesOf(ProgramFile file, @Nullable String graph) {
    return GraphLocator.filesOf(
        graph, workspace.folderOf(file.document()), new EditorHost(workspace, null));
  }
}
