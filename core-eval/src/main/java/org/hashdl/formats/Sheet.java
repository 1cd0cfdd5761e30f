package org.hashdl.formats;

import java.util.List;

/**
 * One file of delimited text, with the syntax and the header that were detected in it.
 *
 * @param header the cells of the header; empty if there is none
 * @param line that of the header, or of the first row
 * @param firstLine where the rows start
 * @param rows the first few, below the header
 */
record Sheet(
    GraphFile file,
    RowScanner.Syntax syntax,
    Start start,
    List<String> header,
    long line,
    long firstLine,
    List<List<String>> rows) {
  /** What the first row is. */
  enum Start {
    KNOWN_HEADER,
    OTHER_HEADER,
    DATA,
    /** Words that may be names of columns as well as of nodes. */
    UNCLEAR
  }

  boolean hasKnownHeader() {
    return start == Start.KNOWN_HEADER;
  }

  String table() {
    return Names.table(file.path());
  }

  int width() {
    return header.isEmpty() ? rows.stream().mapToInt(List::size).max().orElse(0) : header.size();
  }

  Problem problem(String cause) {
    return Problem.of(file.path(), line, cause);
  }
}
