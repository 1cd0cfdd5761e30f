package org.hashdl.index;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.features.Symbol;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * Finds where a data file first has a label or key. Graphs keep no positions, so it reads the text.
 */
final class DataFileSearch {
  /** A jump must be quick, and an editor would not open much more. */
  private static final int MOST_CHARACTERS = 1 << 23;

  private DataFileSearch() {}

  static Optional<FileRange> find(GraphFile file, Symbol symbol) {
    String uri = file.path().toUri().toString();
    boolean label = symbol.kind() == Symbol.Kind.LABEL;
    if ((label ? file.mapping().givenLabels() : file.mapping().columns()).contains(symbol.name())) {
      return Optional.of(FileRange.startOf(uri));
    }
    String text = beginning(file);
    boolean json = text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[");
    String name = Pattern.quote(symbol.name());
    String word = "(?<![\\p{L}\\p{N}_])(" + name + ")(?![\\p{L}\\p{N}_])";
    List<String> ways;
    if (json) {
      String quoted = "\"(" + name + ")\"";
      ways =
          label
              ? List.of(
                  "abels?\"\\s*+:\\s*+(?:\\[[^\\]]{0,1000}?)?" + quoted, quoted + "(?!\\s*+:)")
              : List.of(quoted + "\\s*+:");
    } else if (label || text.startsWith("<")) {
      ways = List.of(word);
    } else {
      ways = List.of("\\A[^\\r\\n]*?" + word);
    }
    for (String way : ways) {
      Matcher match = Pattern.compile(way).matcher(text);
      if (match.find()) {
        SourceFile upToIt = new SourceFile(uri, null, text.substring(0, match.end(1)));
        return Optional.of(FileRange.of(uri, upToIt, new Span(match.start(1), match.end(1))));
      }
    }
    return Optional.empty();
  }

  private static String beginning(GraphFile file) {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 13];
    try (Reader in = TextDecoder.open(file.path(), file.mapping().notation().encoding())) {
      for (int count = in.read(buffer);
          count >= 0 && text.length() < MOST_CHARACTERS;
          count = in.read(buffer)) {
        text.append(buffer, 0, count);
      }
    } catch (IOException | InputException reportedByTheChecker) {
      // What was read before the fault can still be searched.
    }
    return text.toString();
  }
}
