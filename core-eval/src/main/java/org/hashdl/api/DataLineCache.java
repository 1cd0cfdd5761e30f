package org.hashdl.api;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.TextDecoder;

/** Caches the lines of data files that diagnostics quote: one may be a gigabyte into its file. */
final class DataLineCache {
  private static final int CAPACITY = 1000;
  private static final int LONGEST_EXCERPT = 4000;

  private record Place(Path file, FileState state, long line) {}

  private final Map<Place, String> lines = new ConcurrentHashMap<>();

  String of(InputProblem problem) {
    Path file = problem.file();
    if (file == null || problem.line() == 0) {
      return "";
    }
    Place place = new Place(file, FileState.of(file), problem.line());
    String line = lines.get(place);
    if (line == null) {
      if (lines.size() >= CAPACITY) {
        lines.clear();
      }
      line = lineOf(file, problem.line());
      lines.put(place, line);
    }
    return line;
  }

  /** The start of a line, as far as it can be decoded. */
  private static String lineOf(Path file, long wanted) {
    StringBuilder text = new StringBuilder();
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (Reader in = TextDecoder.open(file, null)) {
      char[] buffer = new char[1 << 13];
      long line = 1;
      char previous = ' ';
      int count;
      while (line <= wanted && text.length() < LONGEST_EXCERPT && (count = in.read(buffer)) > 0) {
        for (int i = 0; i < count; i++) {
          char c = buffer[i];
          if (c == '\r' || c == '\n') {
            line += c == '\n' && previous == '\r' ? 0 : 1;
          } else if (line == wanted) {
            text.append(c);
          }
          previous = c;
        }
      }
      return text.toString();
    } catch (IOException | InputException undecodable) {
      return text.toString();
    }
  }
}
