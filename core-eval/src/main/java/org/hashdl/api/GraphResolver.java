package org.hashdl.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Settings;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.load.GraphFolder;

/** Resolves names of graphs to the data files and the programs that they stand for. */
final class GraphResolver {
  private static final List<String> IMPLIED_EXTENSIONS = List.of("", ".json", ".csv", ".graphml");

  private final Settings settings;
  private final Host host;
  private final Map<Path, GraphFile> files = new LinkedHashMap<>();
  private final Set<Path> programs = new LinkedHashSet<>();

  GraphResolver(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
  }

  List<GraphFile> files() {
    return List.copyOf(files.values());
  }

  List<Path> programs() {
    return List.copyOf(programs);
  }

  boolean isEmpty() {
    return files.isEmpty() && programs.isEmpty();
  }

  /** Adds the default graph of the settings, if they have one. */
  void addDefault() {
    Settings.DefaultGraph graph = settings.defaultGraph();
    if (graph != null) {
      add(graph.text(), graph.folder());
    }
  }

  /** Adds a name from the settings, or else a path that starts from {@code folder}. */
  void add(String text, Path folder) {
    List<GraphFile> named = settings.graphs().get(text);
    if (named != null) {
      named.forEach(file -> add(file.path(), file.mapping()));
      return;
    }
    for (String extension : IMPLIED_EXTENSIONS) {
      Path path = ProgramFiles.resolve(folder, text + extension);
      host.dependsOn(path);
      if (Files.exists(path) || host.unsavedText(path) != null) {
        add(path, settings.mappingOf(path));
        return;
      }
    }
    throw ProgramFiles.missing(ProgramFiles.resolve(folder, text), settings.graphs().keySet())
        .exception();
  }

  private void add(Path path, Mapping mapping) {
    host.dependsOn(path);
    if (Files.isDirectory(path)) {
      List<Path> inside = GraphFolder.filesIn(path, host::dependsOn);
      if (inside.isEmpty()) {
        throw InputProblem.of(path, 0, "the folder has no CSV, JSON or GraphML file").exception();
      }
      for (Path file : inside) {
        host.dependsOn(file);
        Mapping own = settings.mappingOf(file);
        files.putIfAbsent(
            file, new GraphFile(file, mapping.equals(Mapping.NONE) ? own : mapping, true));
      }
    } else if (Language.byExtension(path) != null) {
      programs.add(path);
    } else {
      ProgramFiles.requireRegular(path);
      files.putIfAbsent(path, new GraphFile(path, mapping));
    }
  }
}
