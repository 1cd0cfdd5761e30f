package org.hashdl.benchmarks;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.hashdl.benchmarks.editor.Commands;

/** A program that loads CSV files into DuckDB, prints the number that one query gives, and ends. */
public final class DuckDbOnce {
  private static final int PATIENCE_SECONDS = 90;

  private DuckDbOnce() {}

  /** Takes the query, and then the name and the file of each table. */
  public static void main(String[] args) throws SQLException, TimeoutException {
    Map<String, Path> tables = new HashMap<>();
    for (int i = 1; i < args.length; i += 2) {
      tables.put(args[i], Path.of(args[i + 1]));
    }
    try (DuckDb duckDb = new DuckDb(tables)) {
      System.out.println(duckDb.number(args[0], PATIENCE_SECONDS));
    }
  }

  static List<String> command(Dataset dataset, String sql) throws SQLException {
    Class<?> driver = DriverManager.getDriver("jdbc:duckdb:").getClass();
    List<String> command = new ArrayList<>(Commands.java(DuckDbOnce.class, driver));
    command.add(sql.replace('\n', ' '));
    dataset.tables().forEach((name, file) -> command.addAll(List.of(name, file.toString())));
    return command;
  }
}
