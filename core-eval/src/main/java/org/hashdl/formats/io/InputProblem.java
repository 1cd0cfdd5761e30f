package org.hashdl.formats.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong in a file that was read.
 *
 * @param file null for text that is stored nowhere
 * @param line from 1, or 0 where it concerns the whole file
 * @param column from 1, or 0 where it concerns the whole line
 * @param meant for a missing file, the name that was probably meant
 */
public record InputProblem(
    @Nullable Path file,
    long line,
    int column,
    String cause,
    @Nullable String help,
    @Nullable String meant) {
  private static final int LONGEST_QUOTE = 60;

  public static InputProblem of(@Nullable Path file, long line, String cause) {
    return new InputProblem(file, line, 0, cause, null, null);
  }

  /** Why a file could not be read or written, without the name of an exception class. */
  public static InputProblem of(@Nullable Path file, IOException failure) {
    String cause = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "there is no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof FileSystemException system) {
      cause = system.getReason();
    }
    return of(file, 0, Objects.requireNonNullElse(cause, "the file is damaged or out of reach"));
  }

  public InputProblem withHelp(String text) {
    return new InputProblem(file, line, column, cause, text, null);
  }

  public InputProblem append(String more) {
    return new InputProblem(file, line, column, cause + more, help, null);
  }

  /** Adds where an earlier element is, and how this one conflicts with it. */
  public InputProblem conflictingWith(InputProblem earlier, String difference) {
    Path other = earlier.file();
    String at = earlier.line() > 0 ? "line " + earlier.line() : "";
    String in =
        other == null || other.equals(file) ? "" : quote(String.valueOf(other.getFileName()));
    String where = at + (at.isEmpty() || in.isEmpty() ? "" : " of ") + in;
    return append(", here and in " + where + ", and " + difference);
  }

  public InputException exception() {
    return new InputException(this, false);
  }

  public InputException exception(String help) {
    return withHelp(help).exception();
  }

  /** For a file that is no graph at all. */
  public InputException notAGraph() {
    return new InputException(this, true);
  }

  /** Text from a file, fit to stand in a message. */
  public static String quote(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    int shown = Math.min(LONGEST_QUOTE, line.codePointCount(0, line.length()));
    int end = line.offsetByCodePoints(0, shown);
    return "`" + line.substring(0, end) + (end < line.length() ? "…`" : "`");
  }

  public static String quote(Collection<String> texts) {
    return texts.stream().map(InputProblem::quote).collect(Collectors.joining(", "));
  }
}
