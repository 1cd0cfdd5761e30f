package org.hashdl.formats.table;

import java.util.List;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputProblem;

/**
 * One file of delimited text, with the syntax and the header that were detected in it.
 *
 * @param header the cells of the header; empty if there is none
 * @param line that of the header, or of the first row
 * @param firstLine where the rows start
 * @param rows the first few, below the header
 */
public record CsvFile(
    GraphFile file,
    CsvScanner.Syntax syntax,
    FirstRow firstRow,
    List<String> header,
    long line,
    long firstLine,
    List<List<String>> rows) {
  /** What the first row is. */
  enum FirstRow {
    KNOWN_HEADER,
    OTHER_HEADER,
    DATA,
    /** Words that may be names of columns as well as of nodes. */
    UNCLEAR
  }

  boolean hasKnownHeader() {
    return firstRow == FirstRow.KNOWN_HEADER;
  }

  String table() {
    return FuzzyNames.table(file.path());
  }

  int width() {
    return header.isEmpty() ? rows.stream().mapToInt(List::size).max().orElse(0) : header.size();
  }

  InputProblem problem(String cause) {
    return InputProblem.of(file.path(), line, cause);
  }
}
