package org.hashdl.engine.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hashdl.plan.Step;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * Counts the rows and measures the time of each rule and query, if profiling is on. A rule's time
 * excludes that of the rules it calls, and that of the caller which consumes its rows.
 */
public final class Profiler {
  public static final class Account {
    public long rows;
    public long nanos;

    /** For a statement, its steps in their order; those that run as one share an account. */
    public final Map<List<Step>, Account> steps = new LinkedHashMap<>();
  }

  /** A statement whose steps are being compiled. */
  public final class Statement {
    private final Account own;

    private Statement(Account own) {
      this.own = own;
    }

    /** The rows of some of its steps, counted and timed. */
    public Rows measured(List<? extends Step> steps, Rows rows) {
      return new Measured(
          own.steps.computeIfAbsent(List.copyOf(steps), key -> new Account()), rows);
    }
  }

  public record Subject(Location location, String title) {}

  private final boolean enabled;
  public final Map<Subject, Account> accounts = new LinkedHashMap<>();
  private @Nullable Statement compiling;
  private Account current = new Account();
  private long since = System.nanoTime();

  public Profiler(boolean enabled) {
    this.enabled = enabled;
  }

  public boolean isEnabled() {
    return enabled;
  }

  /** The rows of a statement, counted and timed, as are the first steps that it compiles. */
  public Rows measured(Location location, String title, Supplier<Rows> compile) {
    if (!enabled) {
      return compile.get();
    }
    Account own = accounts.computeIfAbsent(new Subject(location, title), subject -> new Account());
    compiling = new Statement(own);
    try {
      return new Measured(own, compile.get());
    } finally {
      compiling = null;
    }
  }

  /**
   * The statement whose steps are compiled next; null for nested steps, and if none is measured.
   */
  public @Nullable Statement takeStatement() {
    Statement statement = compiling;
    compiling = null;
    return statement;
  }

  private final class Measured implements Rows.Limited {
    private final Account own;
    private final Rows rows;

    Measured(Account own, Rows rows) {
      this.own = own;
      this.rows = rows;
    }

    @Override
    public boolean forFirst(RowLimit wanted, BooleanSupplier next) {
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
    }

    @Override
    public boolean countsQuickly() {
      return rows.countsQuickly();
    }

    @Override
    public long count() {
      Account caller = switchTo(own);
      try {
        long count = rows.count();
        own.rows += count;
        return count;
      } finally {
        switchTo(caller);
      }
    }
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
