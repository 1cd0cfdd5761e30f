import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Writes the made-up bank that fraud.hashdl reads: ordinary transfers at random, and a few schemes
 * among them. The seed is fixed, so {@code java GenerateBank.java bank} rewrites the same files.
 */
public final class GenerateBank {
  private static final int ACCOUNTS = 400;
  private static final int ORDINARY_TRANSFERS = 4000;
  private static final int DAY = 24 * 60;
  private static final LocalDateTime START = LocalDateTime.of(2026, 1, 1, 0, 0);
  private static final String[] FIRST_NAMES =
      "Ada Bo Cleo Dev Eli Faye Gus Hana Ivo Jun Kai Lena Milo Nia Omar Pia Quin Rosa Sven Tara"
          .split(" ");
  private static final String[] LAST_NAMES =
      ("Alder Birch Cedar Dogwood Elm Fir Gorse Hazel Ivy Juniper"
              + " Kapok Larch Maple Nettle Oak Pine Quince Rowan Spruce Teak")
          .split(" ");
  private static final List<Integer> FLAGGED = List.of(17, 203);

  private record Transfer(int source, int target, int amount, int minute) {}

  private final Random random = new Random(2026);
  private final List<Transfer> transfers = new ArrayList<>();

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length > 0 ? args[0] : "bank"));
    GenerateBank bank = new GenerateBank();
    bank.ordinaryTransfers();
    bank.schemes();
    Files.writeString(folder.resolve("accounts.csv"), accounts());
    Files.writeString(folder.resolve("transfers.csv"), bank.transfers());
  }

  private void ordinaryTransfers() {
    for (int i = 0; i < ORDINARY_TRANSFERS; i++) {
      int source = random.nextInt(ACCOUNTS);
      int target = (source + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
      int amount = 1 + (int) StrictMath.exp(5.5 + 1.4 * random.nextGaussian());
      transfers.add(new Transfer(source, target, amount, random.nextInt(90 * DAY)));
    }
  }

  private void schemes() {
    // Round trips.
    relay(48_000, 12, 42, 311, 95, 168, 42);
    relay(27_500, 47, 256, 73, 388, 121, 9, 256);
    // A cycle of like amounts that is no round trip, because its hops are out of order in time.
    relay(31_000, 30, 140, 222);
    relay(30_000, 26, 222, 65);
    relay(29_500, 21, 65, 140);
    // From the flagged accounts to offshore ones.
    relay(62_000, 20, 17, 134, 287, 51, 350);
    relay(18_400, 66, 203, 88, 319, 150);
    // One sum, split into parts just under 10,000.
    for (int mule : List.of(23, 177, 264, 391)) {
      relay(9_500 + random.nextInt(490), 55, 109, mule, 332);
    }
  }

  /** Passes a sum along some accounts, each of which waits some hours and keeps a small cut. */
  private void relay(int sum, int day, int... accounts) {
    int amount = sum;
    int minute = day * DAY + random.nextInt(DAY / 2);
    for (int i = 1; i < accounts.length; i++) {
      transfers.add(new Transfer(accounts[i - 1], accounts[i], amount, minute));
      amount -= amount * (1 + random.nextInt(3)) / 100;
      minute += 120 + random.nextInt(DAY - 120);
    }
  }

  private static String accounts() {
    StringBuilder csv = new StringBuilder("id,label,owner,offshore,flagged\n");
    for (int i = 0; i < ACCOUNTS; i++) {
      String owner = FIRST_NAMES[i % 20] + " " + LAST_NAMES[(i / 20 + 7 * i) % 20];
      csv.append("a" + i + ",Account," + owner + "," + (i % 50 == 0) + "," + FLAGGED.contains(i) + "\n");
    }
    return csv.toString();
  }

  private String transfers() {
    transfers.sort(Comparator.comparingInt(Transfer::minute));
    StringBuilder csv = new StringBuilder("id,source,target,label,amount,time\n");
    int id = 0;
    for (Transfer t : transfers) {
      String time = START.plusMinutes(t.minute()).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
      csv.append("t" + ++id + ",a" + t.source() + ",a" + t.target() + ",Transfer,");
      csv.append(t.amount() + "," + time + "\n");
    }
    return csv.toString();
  }
}
