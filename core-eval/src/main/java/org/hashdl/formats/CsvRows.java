package org.hashdl.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The rows of delimited text that are not blank. Cells without quotes are trimmed. */
final class CsvRows extends AbstractBaseCsvCallbackHandler<List<String>> {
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
  static void read(Reader text, Path file, char delimiter, long linesBefore, Visitor visitor)
      throws IOException {
    CsvRows rows = new CsvRows(delimiter, linesBefore);
    try (CsvReader<List<String>> csv =
        builder(delimiter).allowUnclosedQuote(false).build(rows, text)) {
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
      throw Problem.of(file, rows.line(), "a quote is not closed, or text follows a closing quote")
          .withHelp("put the whole cell in quotes, and write each quote inside it twice")
          .exception();
    }
  }

  /** The cells of one line, or none if it is malformed. */
  static List<String> split(String line, char delimiter) {
    try (CsvReader<List<String>> csv =
        builder(delimiter).build(new CsvRows(delimiter, 0), new StringReader(line))) {
      return csv.stream().findFirst().orElse(List.of());
    } catch (IOException | CsvParseException malformed) {
      return List.of();
    }
  }

  private static CsvReader.CsvReaderBuilder builder(char delimiter) {
    return CsvReader.builder()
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
