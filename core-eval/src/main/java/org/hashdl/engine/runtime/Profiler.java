package org.hashdl.engine.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hashdl.source.Location;

/**
 * Counts the rows and measures the time of each rule and query, if profiling is on. A rule's time
 * excludes that of the rules it calls, and that of the caller which consumes its rows.
 */
public final class Profiler {
  public static final class Account {
    public long rows;
    public long nanos;
  }

  public record Subject(Location location, String title) {}

  private final boolean enabled;
  public final Map<Subject, Account> accounts = new LinkedHashMap<>();
  private Account current = new Account();
  private long since = System.nanoTime();

  public Profiler(boolean enabled) {
    this.enabled = enabled;
  }

  /** The same rows, counted and timed. */
  public Rows measured(Location location, String title, Rows rows) {
    if (!enabled) {
      return rows;
    }
    Account own = accounts.computeIfAbsent(new Subject(location, title), subject -> new Account());
    return (Rows.Limited)
        (wanted, next) -> {
          Account caller = switchTo(own);
          try {
            return rows.forFirst(
                wanted,
                () -> {
                  own.rows++;
                  switchTo(caller);
                  boolean more = next.getAsBoolean();
                  switchTo(own);
                  return more;
                });
          } finally {
            switchTo(caller);
          }
        };
  }

  private Account switchTo(Account next) {
    long now = System.nanoTime();
    Account previous = current;
    previous.nanos += now - since;
    since = now;
    current = next;
    return previous;
  }
}
