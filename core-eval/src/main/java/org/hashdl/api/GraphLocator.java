package org.hashdl.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputException;
import org.jspecify.annotations.Nullable;

/** Finds the files behind the name of a graph, without reading them. */
public final class GraphLocator {
  private GraphLocator() {}

  /**
   * The data files and programs that a name stands for; none if one of them is missing.
   *
   * @param name as after {@code input} or {@code USE}, or null for the default graph
   * @param folder that of the program
   */
  public static List<GraphFile> filesOf(@Nullable String name, Path folder, Host host) {
    try {
      GraphResolver parts = new GraphResolver(ProgramFiles.settings(folder, host), host);
      if (name != null) {
        parts.add(name, folder);
      } else {
        parts.addDefault();
      }
      return Stream.concat(parts.files().stream(), parts.programs().stream().map(GraphFile::of))
          .toList();
    } catch (InputException reportedByTheChecker) {
      return List.of();
    }
  }
}
