package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hashdl.formats.export.GraphFormat;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The file named by {@code --output}. It is validated first, so a bad name wastes no long run. */
record GraphOutput(Path file, GraphFormat format) {
  static @Nullable GraphOutput of(@Nullable String argument) {
    if (argument == null) {
      return null;
    }
    GraphFormat format = GraphFormat.byName(argument);
    if (format == null) {
      throw new UsageException(
          "--output takes the format from the name, so `"
              + argument
              + "` must end in .json, .graphml or .csv");
    }
    Path file = PathArguments.path(argument);
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new UsageException("the folder of `" + argument + "` does not exist");
    }
    return new GraphOutput(file, format);
  }

  /** Returns whether it succeeded; if not, it has said why. */
  boolean write(Graph graph, Terminal terminal) {
    try {
      for (String loss : format.write(graph, file)) {
        terminal.err.println("hashdl: warning: in `" + file + "`, " + loss);
      }
      return true;
    } catch (IOException failure) {
      terminal.err.println(
          "hashdl: cannot write `" + file + "`: " + InputProblem.of(file, failure).cause());
      return false;
    }
  }
}
