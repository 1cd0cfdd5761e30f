package org.hashdl.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One question whose answer is a number, as each system is best asked it.
 *
 * @param sql the forms to try, the likely fastest first
 * @param cypher null if Kuzu can answer it only by listing every path
 */
record Question(String title, String program, List<String> sql, @Nullable String cypher) {
  Question(String title, String program, String... sql) {
    this(title, program, List.of(sql), null);
  }

  Question withKuzu(String query) {
    return new Question(title, program, sql, query);
  }
}
