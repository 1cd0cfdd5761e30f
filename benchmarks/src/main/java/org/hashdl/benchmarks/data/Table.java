package org.hashdl.benchmarks.data;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/** A CSV file that is being written. Its name is the label of its rows. */
final class Table implements AutoCloseable {
  private static final LocalDateTime START = LocalDateTime.of(2025, 1, 1, 0, 0);

  private final BufferedWriter out;

  Table(Path folder, String name, String header) throws IOException {
    out = Files.newBufferedWriter(Files.createDirectories(folder).resolve(name + ".csv"));
    out.write(header + "\n");
  }

  /** The date-time so many seconds into 2025. */
  static String time(int seconds) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(START.plusSeconds(seconds));
  }

  static String money(double amount) {
    long cents = Math.round(100 * amount);
    return BigDecimal.valueOf(cents, 2).toPlainString();
  }

  void row(Object... cells) throws IOException {
    for (int i = 0; i < cells.length; i++) {
      out.write(cells[i].toString());
      out.write(i + 1 < cells.length ? ',' : '\n');
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
