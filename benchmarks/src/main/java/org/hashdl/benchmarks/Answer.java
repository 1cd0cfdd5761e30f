package org.hashdl.benchmarks;

import com.google.gson.JsonArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a query, as a bag. */
final class Answer {
  private final List<Cell[]> rows;

  private Answer(Stream<Stream<Cell>> rows) {
    this.rows =
        rows.map(row -> row.toArray(Cell[]::new))
            .sorted((a, b) -> Arrays.compare(a, b, Cell.ORDER))
            .toList();
  }

  static Answer ofJson(JsonArray rows) {
    return new Answer(
        rows.asList().stream()
            .map(row -> row.getAsJsonArray().asList().stream().map(Cell::ofJson)));
  }

  static Answer ofJdbc(List<List<@Nullable Object>> rows) {
    return new Answer(rows.stream().map(row -> row.stream().map(Cell::ofJdbc)));
  }

  int size() {
    return rows.size();
  }

  /** The value of a query that counts. */
  long number() {
    return ((Cell.Numeric) rows.get(0)[0]).value().longValueExact();
  }

  /** Whether the query found nothing, so that agreeing on it shows little. */
  boolean isBlank() {
    return rows.stream().flatMap(Arrays::stream).allMatch(Cell::isBlank);
  }

  /** Throws unless the peer's answer is the same as this one, which is hashdl's. */
  void requireSame(String work, String peer, Answer theirs) {
    for (int i = 0; i < Math.max(size(), theirs.size()); i++) {
      if (i >= Math.min(size(), theirs.size()) || !match(rows.get(i), theirs.rows.get(i))) {
        throw new IllegalStateException(
            "%s: the answers differ: hashdl has %s, and %s has %s"
                .formatted(work, describe(i), peer, theirs.describe(i)));
      }
    }
  }

  private String describe(int row) {
    return (row < size() ? Arrays.toString(rows.get(row)) : "nothing")
        + " as row "
        + (row + 1)
        + " of "
        + size();
  }

  private static boolean match(Cell[] a, Cell[] b) {
    return a.length == b.length && IntStream.range(0, a.length).allMatch(i -> a[i].matches(b[i]));
  }
}
