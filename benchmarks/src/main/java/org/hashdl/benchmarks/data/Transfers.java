package org.hashdl.benchmarks.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;

/** A bank's transfers of one year, with some fraud planted among them. */
final class Transfers {
  private record Transfer(int seconds, int source, int target, double amount) {}

  private static final int ACCOUNTS_FOR_EACH_FRAUD = 1000;
  private static final List<String> CHANNELS = List.of("web", "app", "branch", "atm");

  private final Dice dice;
  private final int accounts;
  private final List<Transfer> all = new ArrayList<>();

  Transfers(Dice dice, int accounts, int count) {
    this.dice = dice;
    this.accounts = accounts;
    for (int i = 0; i < accounts / ACCOUNTS_FOR_EACH_FRAUD; i++) {
      plantRoundTrip();
      plantSplitSum();
    }
    IntSupplier account = dice.skewed(0, accounts, Bank.SKEW);
    while (all.size() < count) {
      int source = account.getAsInt();
      int drawn = account.getAsInt();
      int target = drawn == source ? (drawn + 1) % accounts : drawn;
      all.add(new Transfer(dice.below(Bank.YEAR), source, target, Bank.amount(dice)));
    }
    all.sort(Comparator.comparingInt(Transfer::seconds));
  }

  private void plantRoundTrip() {
    int[] ring = dice.distinct(dice.between(3, 6), accounts);
    int seconds = startOfFraud();
    double amount = dice.uniform(8000, 90_000);
    for (int i = 0; i < ring.length; i++) {
      all.add(new Transfer(seconds, ring[i], ring[(i + 1) % ring.length], amount));
      seconds += pause();
      amount *= dice.uniform(0.95, 0.999);
    }
  }

  /** The first party pays the second through all the others, in parts just below 10,000. */
  private void plantSplitSum() {
    int[] parties = dice.distinct(dice.between(4, 7), accounts);
    int start = startOfFraud();
    for (int i = 2; i < parties.length; i++) {
      double amount = dice.uniform(9100, 9900);
      int seconds = start + dice.below(Bank.DAY);
      all.add(new Transfer(seconds, parties[0], parties[i], amount));
      all.add(new Transfer(seconds + pause(), parties[i], parties[1], 0.97 * amount));
    }
  }

  private int startOfFraud() {
    return dice.below(Bank.YEAR - 20 * Bank.DAY);
  }

  private int pause() {
    return dice.between(600, Bank.DAY);
  }

  /** {@code time} and {@code ts} are the same instant, as a date-time and as seconds. */
  void write(Path folder) throws IOException {
    try (Table table =
        new Table(folder, "Transfer", "source,target,ref,amount,time,ts,currency,channel")) {
      for (int i = 0; i < all.size(); i++) {
        Transfer transfer = all.get(i);
        table.row(
            transfer.source(),
            transfer.target(),
            String.format(Locale.ROOT, "T%08d", i),
            Table.money(transfer.amount()),
            Table.time(transfer.seconds()),
            transfer.seconds(),
            dice.chance(0.9) ? "USD" : "EUR",
            dice.oneOf(CHANNELS));
      }
    }
  }
}
