package org.hashdl.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeoutException;

/** DuckDB in memory, with the tables {@code account} and {@code edge}. */
final class DuckDb implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 90;

  private final Connection connection;

  DuckDb(Dataset dataset) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("memory_limit", "8GB");
    connection = DriverManager.getConnection("jdbc:duckdb:", settings);
    load("edge", dataset.transfers());
    if (dataset.accounts() != null) {
      load("account", dataset.accounts());
    }
  }

  private void load(String table, Path file) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE "
              + table
              + " AS FROM read_csv('"
              + file.toString().replace("'", "''")
              + "')");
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

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
