package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.hashdl.formats.JsonGraphWriter;
import org.hashdl.formats.Problem;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The file of {@code --output}. It is looked at before the work begins, which may be long. */
record GraphOutput(Path file) {
  static @Nullable GraphOutput of(@Nullable String argument) {
    if (argument == null) {
      return null;
    }
    if (!argument.toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new WrongCall(
          "--output writes a graph as JSON, so `" + argument + "` must end in .json");
    }
    Path file = Arguments.path(argument);
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new WrongCall("the folder of `" + argument + "` does not exist");
    }
    return new GraphOutput(file);
  }

  /** Returns whether it succeeded; if not, it has said why. */
  boolean write(Graph graph, Terminal terminal) {
    try {
      JsonGraphWriter.write(graph, file);
      return true;
    } catch (IOException failure) {
      terminal.err.println(
          "hashdl: cannot write `" + file + "`: " + Problem.of(file, failure).cause());
      return false;
    }
  }
}
