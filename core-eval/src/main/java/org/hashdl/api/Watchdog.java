package org.hashdl.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.hashdl.engine.runtime.LimitExceeded;

/** Ends work that is cancelled or takes too long. */
final class Watchdog {
  private final Host host;

  private final long started = System.nanoTime();
  private long allowedNanos = Long.MAX_VALUE;
  private String remedy = "";

  Watchdog(Host host) {
    this.host = host;
  }

  void limitTime(Duration timeout, String howToRaise) {
    allowedNanos = timeout.toDays() > 36_500 ? Long.MAX_VALUE : timeout.toNanos();
    remedy = howToRaise;
  }

  void check() {
    if (host.isCancelled()) {
      throw new CancellationException();
    }
    if (System.nanoTime() - started > allowedNanos) {
      String seconds = BigDecimal.valueOf(allowedNanos, 9).stripTrailingZeros().toPlainString();
      String limit = seconds + (seconds.equals("1") ? " second" : " seconds");
      throw new LimitExceeded(
          "the run took longer than the time limit of " + limit, "narrow the query, or " + remedy);
    }
  }
}
