package org.hashdl.cli;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.api.Language;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads programs. */
final class ProgramOptions {
  /** The languages as users name them. */
  enum LanguageName {
    HASHDL,
    GQL;

    Language language() {
      return this == GQL ? Language.GQL : Language.DATALOG;
    }
  }

  @Option(
      names = "--graph",
      paramLabel = "G",
      description =
          "A graph file, folder, program or name to use in place of `input`, or for GQL without USE. Several make one graph.")
  List<String> graphs = new ArrayList<>();

  @Option(
      names = "--language",
      paramLabel = "hashdl|gql",
      description = "The language, where the file's name does not tell.")
  @Nullable LanguageName name;

  @Nullable Language language() {
    return name == null ? null : name.language();
  }
}
