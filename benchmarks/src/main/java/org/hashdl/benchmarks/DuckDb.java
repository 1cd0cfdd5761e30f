package org.hashdl.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** DuckDB in memory, with a table for each of some CSV files. */
final class DuckDb implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 90;

  private final Connection connection;

  /** With the tables {@code account} and {@code edge}. */
  DuckDb(Dataset dataset) throws SQLException {
    this(dataset.tables());
  }

  DuckDb(Map<String, Path> tables) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("memory_limit", "8GB");
    connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    for (Map.Entry<String, Path> table : tables.entrySet()) {
      load(table.getKey(), table.getValue());
    }
  }

  private void load(String table, Path file) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE "
              + table
              + " AS FROM read_csv('"
              + file.toString().replace("'", "''")
              + "', header = true)");
    }
  }

  /**
   * The fastest of some forms of one query. Each gets only a little longer than the best so far.
   */
  Timing best(List<String> forms) throws Exception {
    Timing best = Timing.of(() -> number(forms.get(0), PATIENCE_SECONDS));
    for (String form : forms.subList(1, forms.size())) {
      int seconds = (int) Math.ceil(2 * best.firstMillis() / 1000);
      Timing other = Timing.of(() -> number(form, seconds));
      best = !other.gaveUp() && other.millis() < best.millis() ? other : best;
    }
    return best;
  }

  long number(String sql, int seconds) throws SQLException, TimeoutException {
    long start = System.nanoTime();
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(seconds);
      try (ResultSet result = statement.executeQuery(sql)) {
        result.next();
        return result.getLong(1);
      }
    } catch (SQLException failure) {
      if (Timing.millisSince(start) < 1000.0 * seconds) {
        throw failure;
      }
      throw new TimeoutException(sql);
    }
  }

  /** Runs statements, and fetches the rows of the last. */
  Run run(List<String> statements, int seconds) throws SQLException {
    long start = System.nanoTime();
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(seconds);
      for (String sql : statements.subList(0, statements.size() - 1)) {
        statement.execute(sql);
      }
      try (ResultSet result = statement.executeQuery(statements.get(statements.size() - 1))) {
        List<List<@Nullable Object>> rows = fetch(result);
        double millis = Timing.millisSince(start);
        return new Run(millis, Answer.ofJdbc(rows));
      }
    } catch (SQLException failure) {
      double millis = Timing.millisSince(start);
      if (millis < 1000.0 * seconds) {
        throw failure;
      }
      return new Run(millis, null);
    }
  }

  private static List<List<@Nullable Object>> fetch(ResultSet result) throws SQLException {
    int columns = result.getMetaData().getColumnCount();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<@Nullable Object> row = new ArrayList<>();
      for (int column = 1; column <= columns; column++) {
        Object value = result.getObject(column);
        // A Timestamp has passed through the machine's time zone, which skips an hour in spring.
        row.add(value instanceof Timestamp ? result.getObject(column, LocalDateTime.class) : value);
      }
      rows.add(row);
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
