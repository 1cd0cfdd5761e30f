package org.hashdl.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The rows of delimited text that are not blank. Cells without quotes are trimmed. */
final class CsvRows extends AbstractBaseCsvCallbackHandler<List<String>> {
  private static final int SAMPLE_CHARACTERS = 1 << 16;

  private final List<String> cells = new ArrayList<>();
  private final char delimiter;
  private final long linesBefore;
  private boolean blank;

  /** Takes a row, whose list is used again for the next. */
  interface Visitor {
    void row(List<String> cells, long line);
  }

  private CsvRows(char delimiter, long linesBefore) {
    this.delimiter = delimiter;
    this.linesBefore = linesBefore;
  }

  /** Reads the rest of {@code text}, of which {@code linesBefore} lines have been taken. */
  static void read(
      BufferedReader text, Path file, char delimiter, long linesBefore, Visitor visitor)
      throws IOException {
    CsvRows rows = new CsvRows(delimiter, linesBefore);
    try (CsvReader<List<String>> csv =
        builder(delimiter, peek(text)).allowUnclosedQuote(false).build(rows, text)) {
      for (List<String> row : csv) {
        if (!rows.blank) {
          visitor.row(row, rows.line());
        }
      }
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    } catch (CsvParseException malformed) {
      if (malformed.getCause() instanceof InputException undecodable) {
        throw undecodable;
      }
      throw Problem.of(
              file, rows.line(), "a quote is not closed, or a cell has text outside its quotes")
          .withHelp("put the whole cell in quotes, and write each quote inside it twice")
          .exception();
    }
  }

  /** The cells of one line, or none if it is malformed. */
  static List<String> split(String line, char delimiter) {
    try (CsvReader<List<String>> csv =
        builder(delimiter, line).build(new CsvRows(delimiter, 0), new StringReader(line))) {
      return csv.stream().findFirst().orElse(List.of());
    } catch (IOException | CsvParseException malformed) {
      return List.of();
    }
  }

  private static String peek(BufferedReader text) throws IOException {
    char[] start = new char[SAMPLE_CHARACTERS];
    text.mark(start.length);
    int count = Math.max(0, text.read(start));
    text.reset();
    return new String(start, 0, count);
  }

  /**
   * The parser that allows spaces around quotes is slower, so it is used only if a sample has some.
   */
  private static CsvReader.CsvReaderBuilder builder(char delimiter, String sample) {
    String separator = Pattern.quote(String.valueOf(delimiter));
    boolean spaced =
        delimiter != ' '
            && Pattern.compile("(?m)(^|" + separator + ") +\"|\" +(" + separator + "|$)")
                .matcher(sample)
                .find();
    return CsvReader.builder()
        .trimWhitespacesAroundQuotes(spaced)
        .fieldSeparator(delimiter)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  private long line() {
    return linesBefore + getStartingLineNumber();
  }

  @Override
  protected void handleBegin(long line) {
    cells.clear();
    blank = true;
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    int start = offset;
    int end = offset + length;
    while (!quoted && start < end && isPadding(buffer[start])) {
      start++;
    }
    while (!quoted && start < end && isPadding(buffer[end - 1])) {
      end--;
    }
    if (start > offset && start < end && buffer[start] == '"') {
      throw new CsvParseException("a space before a quote");
    }
    if (start < end || quoted || delimiter != ' ') {
      cells.add(start == end ? "" : new String(buffer, start, end - start));
      blank &= start == end;
    }
  }

  /** Spaces, and the mark that old programs leave at the end of a file. */
  private static boolean isPadding(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0' || c == '\032';
  }

  @Override
  protected List<String> buildRecord() {
    return cells;
  }
}
