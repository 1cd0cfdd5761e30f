package org.hashdl.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accounts with a {@code balance}, and transfers with a {@code timestamp} and an {@code amount}.
 *
 * @param accounts null if there are only transfers
 */
record Dataset(String name, @Nullable Path accounts, Path transfers) {
  static final int TIMESTAMPS = 1_000_000_000;
  static final int BALANCES = 10_000;

  /**
   * Seeded random data. The higher {@code skew} is above 1, the busier the low-numbered accounts.
   */
  static Dataset generate(
      String name, int accountCount, int transferCount, double skew, Path folder)
      throws IOException {
    Random random = new Random(1);
    Path own = Files.createDirectories(folder.resolve(name.replace(' ', '-')));
    Dataset dataset = new Dataset(name, own.resolve("accounts.csv"), own.resolve("transfers.csv"));
    try (BufferedWriter out = Files.newBufferedWriter(own.resolve("accounts.csv"))) {
      out.write("id,balance\n");
      for (int account = 0; account < accountCount; account++) {
        out.write(account + "," + random.nextInt(BALANCES) + "\n");
      }
    }
    try (BufferedWriter out = Files.newBufferedWriter(dataset.transfers)) {
      out.write("source,target,timestamp,amount\n");
      for (int transfer = 0; transfer < transferCount; transfer++) {
        int source = (int) (accountCount * Math.pow(random.nextDouble(), skew));
        int target = (int) (accountCount * Math.pow(random.nextDouble(), skew));
        out.write(
            source
                + ","
                + target
                + ","
                + random.nextInt(TIMESTAMPS)
                + ","
                + random.nextInt(1000)
                + "\n");
      }
    }
    return dataset;
  }

  /** The files, by the names that they have in SQL. */
  Map<String, Path> tables() {
    return accounts == null
        ? Map.of("edge", transfers)
        : Map.of("edge", transfers, "account", accounts);
  }

  List<String> files() {
    return Stream.of(accounts, transfers).filter(Objects::nonNull).map(Path::toString).toList();
  }
}
