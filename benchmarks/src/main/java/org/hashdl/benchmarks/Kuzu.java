package org.hashdl.benchmarks;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.QueryResult;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeoutException;

/** Kuzu in memory, with the node table {@code A} and the relationship table {@code T}. */
final class Kuzu implements AutoCloseable {
  private static final long PATIENCE_MILLIS = 20_000;

  private final Database database = new Database(":memory:");
  private final Connection connection = new Connection(database);

  Kuzu(Dataset dataset) {
    execute("CREATE NODE TABLE A(id INT64 PRIMARY KEY, balance INT64)");
    execute("CREATE REL TABLE T(FROM A TO A, timestamp INT64, amount INT64)");
    copy("A", Objects.requireNonNull(dataset.accounts()));
    copy("T", dataset.transfers());
    connection.setQueryTimeout(PATIENCE_MILLIS);
  }

  long number(String cypher) throws TimeoutException {
    long start = System.nanoTime();
    try (QueryResult result = connection.query(cypher)) {
      if (!result.isSuccess() && Timing.millisSince(start) >= PATIENCE_MILLIS) {
        throw new TimeoutException(cypher);
      }
      return Long.parseLong(checked(result).getNext().getValue(0).toString());
    }
  }

  private void copy(String table, Path file) {
    execute(
        "COPY "
            + table
            + " FROM '"
            + file.toString().replace('\\', '/').replace("'", "\\'")
            + "' (header = true)");
  }

  private void execute(String cypher) {
    try (QueryResult result = connection.query(cypher)) {
      checked(result);
    }
  }

  private static QueryResult checked(QueryResult result) {
    if (!result.isSuccess()) {
      throw new IllegalStateException(result.getErrorMessage());
    }
    return result;
  }

  @Override
  public void close() {
    connection.close();
    database.close();
  }
}
