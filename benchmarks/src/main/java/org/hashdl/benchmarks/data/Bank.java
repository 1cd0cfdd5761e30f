package org.hashdl.benchmarks.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A skewed bank with the labels of FinBench. A key tells the rank: of a million transfers among
 * 100,000 accounts, {@code a0} sends about 3,700, {@code a100} 380, {@code a1000} 77 and {@code
 * a9000} 17.
 */
public final class Bank {
  static final int DAY = 86_400;
  static final int YEAR = 365 * DAY;
  static final double SKEW = 0.7;

  // The first id of each kind of node. Accounts start at 0.
  private static final int PERSON = 100_000_000;
  private static final int COMPANY = 200_000_000;
  private static final int LOAN = 300_000_000;
  private static final int MEDIUM = 400_000_000;

  private static final List<String> ABROAD =
      List.of("DE", "DE", "GB", "FR", "CH", "KY", "SG", "PA");

  private final Dice dice = new Dice();
  private final Path folder;
  private final int accounts;
  private final int persons;
  private final int companies;
  private final int loans;
  private final int media;

  private Bank(Path folder, int accounts) {
    this.folder = folder;
    this.accounts = accounts;
    persons = accounts * 2 / 5;
    companies = accounts / 20;
    loans = accounts / 10;
    media = accounts / 10;
  }

  public static void write(Path folder, int accounts, int transfers) throws IOException {
    Bank bank = new Bank(folder, accounts);
    bank.writeAccounts();
    bank.writeOtherNodes();
    new Transfers(bank.dice, accounts, transfers).write(folder);
    bank.writeOwners();
    bank.writeDatedEdges();
    bank.writeAcquaintances();
  }

  static double amount(Dice dice) {
    return dice.logNormal(6, 1.5) + 1;
  }

  /** They are shuffled, so that the hubs are not next to each other in memory. */
  private void writeAccounts() throws IOException {
    try (Table table =
        new Table(
            folder, "Account", "id,key,owner,kind,country,blocked,flagged,offshore,balance")) {
      for (int i : dice.distinct(accounts, accounts)) {
        table.row(
            i,
            "a" + i,
            "Owner " + i,
            dice.chance(0.8) ? "current" : dice.oneOf(List.of("savings", "card")),
            dice.chance(0.6) ? "US" : dice.oneOf(ABROAD),
            dice.chance(0.02),
            dice.chance(0.01),
            dice.chance(0.05),
            Table.money(dice.logNormal(8, 2)));
      }
    }
  }

  private void writeOtherNodes() throws IOException {
    IntSupplier city = dice.skewed(0, 50, 1.5);
    try (Table table = new Table(folder, "Person", "id,key,city,age")) {
      for (int i = 0; i < persons; i++) {
        table.row(PERSON + i, "p" + i, "city" + city.getAsInt(), dice.between(18, 90));
      }
    }
    try (Table table = new Table(folder, "Company", "id,key")) {
      for (int i = 0; i < companies; i++) {
        table.row(COMPANY + i, "c" + i);
      }
    }
    try (Table table = new Table(folder, "Loan", "id,key,amount,balance")) {
      for (int i = 0; i < loans; i++) {
        table.row(LOAN + i, "l" + i, Table.money(50 * amount(dice)), Table.money(amount(dice)));
      }
    }
    try (Table table = new Table(folder, "Medium", "id,key,kind,blocked")) {
      for (int i = 0; i < media; i++) {
        table.row(MEDIUM + i, "m" + i, dice.oneOf(List.of("phone", "ip", "pos")), dice.chance(0.1));
      }
    }
  }

  private void writeOwners() throws IOException {
    try (Table table = new Table(folder, "Own", "source,target")) {
      for (int i = 0; i < accounts; i++) {
        table.row(i % 20 == 19 ? COMPANY + (i / 20) % companies : PERSON + i % persons, i);
      }
    }
  }

  private void writeDatedEdges() throws IOException {
    IntSupplier account = dice.skewed(0, accounts, SKEW);
    IntSupplier person = dice.skewed(PERSON, persons, SKEW);
    IntSupplier eachLoan = IntStream.range(LOAN, LOAN + loans).iterator()::nextInt;
    writePayments("Withdraw", accounts * 3 / 10, account, account);
    writePayments("Deposit", loans * 3 / 2, dice.skewed(LOAN, loans, 0.5), account);
    writePayments("Repay", loans, account, dice.even(LOAN, loans));
    writeEvents(
        "SignIn", accounts * 2 / 5, dice.skewed(MEDIUM, media, SKEW), dice.even(0, accounts));
    writeEvents("Invest", accounts * 3 / 20, person, dice.skewed(COMPANY, companies, SKEW));
    writeEvents("Guarantee", accounts / 5, person, person);
    writeEvents("Apply", loans, dice.even(PERSON, persons), eachLoan);
  }

  private void writePayments(String label, int count, IntSupplier from, IntSupplier to)
      throws IOException {
    try (Table table = new Table(folder, label, "source,target,amount,time")) {
      for (Ends ends : Ends.draw(count, from, to)) {
        table.row(
            ends.source(), ends.target(), Table.money(amount(dice)), Table.time(dice.below(YEAR)));
      }
    }
  }

  private void writeEvents(String label, int count, IntSupplier from, IntSupplier to)
      throws IOException {
    try (Table table = new Table(folder, label, "source,target,time")) {
      for (Ends ends : Ends.draw(count, from, to)) {
        table.row(ends.source(), ends.target(), Table.time(dice.below(YEAR)));
      }
    }
  }

  /** Each pair is written once, with the lower id first. */
  private void writeAcquaintances() throws IOException {
    IntSupplier person = dice.skewed(PERSON, persons, SKEW);
    SortedSet<Ends> pairs =
        new TreeSet<>(Comparator.comparingInt(Ends::source).thenComparingInt(Ends::target));
    Ends.draw(accounts, person, person).forEach(ends -> pairs.add(ends.ascending()));
    try (Table table = new Table(folder, "Knows", "source,target")) {
      for (Ends ends : pairs) {
        table.row(ends.source(), ends.target());
      }
    }
  }

  private record Ends(int source, int target) {
    /** Loops are dropped, so there may be fewer than asked for. */
    static List<Ends> draw(int count, IntSupplier from, IntSupplier to) {
      return Stream.generate(() -> new Ends(from.getAsInt(), to.getAsInt()))
          .limit(count)
          .filter(ends -> ends.source != ends.target)
          .toList();
    }

    Ends ascending() {
      return new Ends(Math.min(source, target), Math.max(source, target));
    }
  }
}
