package org.hashdl.benchmarks.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;

/** A week's timetable between airports on a square. {@code X0} is the largest hub. */
public final class Flights {
  private static final int SLOT_MINUTES = 5;
  private static final int SLOTS = 7 * 24 * 60 / SLOT_MINUTES;

  private Flights() {}

  public static void write(Path folder, int airports, int flights) throws IOException {
    Dice dice = new Dice();
    double[] x = new double[airports];
    double[] y = new double[airports];
    try (Table table = new Table(folder, "Airport", "id,key,layover")) {
      for (int i = 0; i < airports; i++) {
        x[i] = dice.uniform(0, 1);
        y[i] = dice.uniform(0, 1);
        table.row(i, "X" + i, dice.oneOf(List.of(30, 45, 60, 90)));
      }
    }
    IntSupplier airport = dice.skewed(0, airports, 1);
    try (Table table = new Table(folder, "Flight", "source,target,dep,arr,depMin,arrMin,price")) {
      for (int i = 0; i < flights; i++) {
        int from = airport.getAsInt();
        int drawn = airport.getAsInt();
        int to = drawn == from ? (drawn + 1) % airports : drawn;
        int minutes = 40 + (int) (600 * StrictMath.hypot(x[from] - x[to], y[from] - y[to]));
        int departure = SLOT_MINUTES * dice.below(SLOTS);
        int arrival = departure + minutes;
        int price = (int) (minutes * dice.uniform(0.5, 2));
        table.row(
            from,
            to,
            Table.time(60 * departure),
            Table.time(60 * arrival),
            departure,
            arrival,
            price);
      }
    }
  }
}
