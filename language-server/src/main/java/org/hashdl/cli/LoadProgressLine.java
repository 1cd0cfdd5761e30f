package org.hashdl.cli;

import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.hashdl.api.Hashdl;
import org.hashdl.api.LoadProgress;

/** Keeps one line on a terminal up to date while a graph is slow to load. */
final class LoadProgressLine extends TimerTask {
  private static final long QUIET_MILLIS = 700;
  private static final long PERIOD_MILLIS = 150;
  private static final int LONGEST_NAME = 40;

  private final Supplier<List<LoadProgress>> loads;
  private final Terminal terminal;
  private int shown;
  private boolean over;

  LoadProgressLine(Supplier<List<LoadProgress>> loads, Terminal terminal) {
    this.loads = loads;
    this.terminal = terminal;
  }

  /** Does some work, and leaves no trace of the line. */
  static <T> T during(Hashdl hashdl, Terminal terminal, Supplier<T> work) {
    if (!terminal.colour && !Boolean.getBoolean("hashdl.progress")) {
      return work.get();
    }
    LoadProgressLine line = new LoadProgressLine(hashdl::loads, terminal);
    Timer timer = new Timer(true);
    timer.schedule(line, QUIET_MILLIS, PERIOD_MILLIS);
    try {
      return work.get();
    } finally {
      timer.cancel();
      line.end();
    }
  }

  @Override
  public synchronized void run() {
    show(
        loads.get().stream()
            .filter(load -> !over && load.millis() >= QUIET_MILLIS)
            .findFirst()
            .map(load -> "loading " + shortened(load.name()) + ": " + load.percent() + "%")
            .orElse(""));
  }

  private static String shortened(String name) {
    String line = name.replaceAll("\\p{Cc}", " ");
    return line.length() <= LONGEST_NAME ? line : line.substring(0, LONGEST_NAME) + "…";
  }

  synchronized void end() {
    over = true;
    show("");
  }

  private void show(String line) {
    if (shown > 0 || !line.isEmpty()) {
      terminal.err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
      terminal.err.flush();
      shown = line.length();
    }
  }
}
