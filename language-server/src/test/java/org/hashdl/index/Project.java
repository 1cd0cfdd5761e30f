package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hashdl.api.Language;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.RenameException;
import org.hashdl.features.Renaming;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * A folder of programs, and an editor on it. In a snippet, {@code ‸} is the cursor, and {@code «…»}
 * are the ranges that an answer must consist of.
 */
final class Project {
  final Path folder;
  final Workspace workspace =
      new Workspace(
          new Workspace.Listener() {
            @Override
            public void diagnosticsChanged(String key) {}

            @Override
            public void resultsChanged() {}
          });
  final WorkspaceIndex index = new WorkspaceIndex(workspace);
  private final Map<String, String> snippets = new TreeMap<>();
  private Document current;
  int cursor;

  Project(Path folder) {
    this.folder = folder;
    workspace.setRoot(folder);
    index.changeFolders(List.of(folder), List.of());
  }

  private static String plain(String snippet) {
    return snippet.replaceAll("[‸«»]", "");
  }

  Project write(String name, String snippet) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), plain(snippet));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    snippets.put(name, snippet.replace("‸", ""));
    return this;
  }

  /** Opens a buffer, which is not saved. */
  Project open(String name, String snippet) {
    Path path = folder.resolve(name);
    current =
        new Document(
            uri(name),
            uri(name),
            1,
            Language.byExtension(name),
            new SourceFile(name, path, plain(snippet)));
    workspace.put(current);
    cursor = snippet.replaceAll("[«»]", "").indexOf('‸');
    snippets.put(name, snippet.replace("‸", ""));
    return this;
  }

  Project datalog(String snippet) {
    return open("main.hashdl", snippet);
  }

  Project gql(String snippet) {
    return open("main.gql", snippet);
  }

  private String uri(String name) {
    return folder.resolve(name).toUri().toString();
  }

  ProgramFile file() {
    return workspace.snapshot(current).file().orElseThrow();
  }

  LanguageFeatures features() {
    return file().features();
  }

  List<Diagnostic> diagnostics() {
    return workspace.snapshot(current).checked().diagnostics();
  }

  String text() {
    return current.source().text();
  }

  Navigator navigator() {
    return new Navigator(workspace, index, file(), () -> false);
  }

  void assertDefinitions() {
    assertMarked(navigator().definitions(cursor));
  }

  void assertReferences() {
    assertMarked(navigator().references(cursor, true));
  }

  void assertMarked(List<FileRange> sites) {
    Map<String, String> found = new TreeMap<>();
    snippets.forEach(
        (name, snippet) -> {
          LineIndex lines = new LineIndex(plain(snippet));
          List<Diagnostic.Edit> marks = new ArrayList<>();
          for (FileRange site :
              sites.stream().filter(each -> each.uri().equals(uri(name))).toList()) {
            Span span =
                new Span(
                    lines.offsetOf(site.line(), site.column()),
                    lines.offsetOf(site.endLine(), site.endColumn()));
            marks.add(
                new Diagnostic.Edit(
                    span, "«" + plain(snippet).substring(span.start(), span.end()) + "»"));
          }
          found.put(name, Renaming.apply(plain(snippet), marks));
        });
    assertThat(found).isEqualTo(snippets);
  }

  /** The new texts of the files that change, in the order of their URIs, or else the refusal. */
  String rename(String name) {
    try {
      return navigator().rename(cursor, name).stream()
          .sorted(Comparator.comparing(change -> change.document().uri()))
          .map(change -> Renaming.apply(change.document().source().text(), change.edits()))
          .collect(Collectors.joining(" ¦ "));
    } catch (RenameException refusal) {
      return "refused: " + refusal.getMessage();
    }
  }

  /** The declarations that a search finds, each as its name and its file. */
  List<String> find(String typed) {
    return index.find(typed, () -> false).stream()
        .map(found -> found.name() + " " + found.range().uri().substring(uri("").length()))
        .toList();
  }
}
