package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.api.Language;
import org.hashdl.formats.io.InputProblem;

/** Finds the programs in folders, in the order of their names. */
final class ProgramSearch {
  private ProgramSearch() {}

  static List<String> in(List<String> arguments) {
    Set<String> programs = new LinkedHashSet<>();
    for (String argument : arguments) {
      if (!argument.equals(PathArguments.STANDARD_INPUT)
          && Files.isDirectory(PathArguments.existing(argument))) {
        search(PathArguments.path(argument), programs);
      } else {
        programs.add(argument);
      }
    }
    return List.copyOf(programs);
  }

  private static void search(Path folder, Set<String> programs) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(".") || name.equals("node_modules")) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          search(entry, programs);
        } else if (Language.byExtension(entry) != null && Files.isRegularFile(entry)) {
          programs.add(entry.normalize().toString());
        }
      }
    } catch (IOException failure) {
      throw new UsageException(
          "cannot search `" + folder + "`: " + InputProblem.of(folder, failure).cause());
    }
  }
}
