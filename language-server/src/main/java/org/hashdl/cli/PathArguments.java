package org.hashdl.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hashdl.api.Language;
import org.hashdl.api.Request;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the paths on a command line, and {@code -} for standard input, to programs and graphs.
 */
final class PathArguments {
  static final String STANDARD_INPUT = "-";

  private final Terminal terminal;
  private boolean inputTaken;

  PathArguments(Terminal terminal) {
    this.terminal = terminal;
  }

  Request program(String argument, @Nullable Language language) {
    if (argument.equals(STANDARD_INPUT)) {
      return Request.ofStream("<stdin>", takeInput(), language);
    }
    Path file = existing(argument);
    if (Files.isDirectory(file)) {
      throw new UsageException("`" + argument + "` is a folder, not a program");
    }
    return Request.ofFile(file, language);
  }

  /** Names of graphs, with a temporary file for each stream: a table is read more than once. */
  List<String> graphs(List<String> arguments) throws IOException {
    List<String> names = new ArrayList<>();
    for (String argument : arguments) {
      Path path = path(argument);
      if (argument.equals(STANDARD_INPUT)) {
        names.add(spool(takeInput()));
      } else if (path.startsWith("/dev/fd") || path.startsWith("/dev/stdin")) {
        try (InputStream in = Files.newInputStream(existing(argument))) {
          names.add(spool(in));
        }
      } else {
        names.add(argument);
      }
    }
    return names;
  }

  private static String spool(InputStream in) throws IOException {
    Path folder = Files.createTempDirectory("hashdl-");
    Path file = folder.resolve("stdin");
    folder.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    Files.copy(in, file);
    return file.toString();
  }

  private InputStream takeInput() {
    if (inputTaken) {
      throw new UsageException("standard input can be read only once");
    }
    inputTaken = true;
    return terminal.in;
  }

  static Path existing(String argument) {
    Path path = path(argument);
    if (!Files.exists(path)) {
      throw new UsageException("there is no file `" + argument + "`");
    }
    return path;
  }

  static Path path(String argument) {
    try {
      return Path.of(argument);
    } catch (InvalidPathException invalid) {
      throw new UsageException("`" + argument + "` is not a valid path");
    }
  }
}
