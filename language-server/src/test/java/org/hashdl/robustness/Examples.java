package org.hashdl.robustness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.api.Language;

/** The programs of the test workspace, the docs and the tests' resources. */
final class Examples {
  static final Path ROOT = Path.of(System.getProperty("hashdl.root", "."));

  private static final Pattern FENCE =
      Pattern.compile("(?ms)^ *```(hashdl|gql)\\b.*?\\n(.*?)^ *```");

  private Examples() {}

  static List<String> of(Language language) throws IOException {
    return of(language, "core-eval/src/test/resources/conformance");
  }

  /** With the files that go through GQL's whole grammar. */
  static List<String> andGrammarSamples(Language language) throws IOException {
    return of(language, "core-eval/src/test/resources");
  }

  private static List<String> of(Language language, String resources) throws IOException {
    List<String> programs = new ArrayList<>();
    for (String place : List.of("test-workspace", "docs", "README.md", resources)) {
      if (Files.exists(ROOT.resolve(place))) {
        try (Stream<Path> files = Files.walk(ROOT.resolve(place))) {
          for (Path file : files.sorted().toList()) {
            collect(file, language, programs);
          }
        }
      }
    }
    return programs;
  }

  private static void collect(Path file, Language language, List<String> programs)
      throws IOException {
    if (Language.byExtension(file) == language) {
      // The conformance cases' expectations are long comments.
      programs.add(Files.readString(file).replaceAll(" *//~.*", ""));
    } else if (file.toString().endsWith(".md")) {
      FENCE
          .matcher(Files.readString(file))
          .results()
          .filter(fence -> Language.byExtension("." + fence.group(1)) == language)
          .forEach(fence -> programs.add(fence.group(2)));
    }
  }
}
