package org.hashdl.check.gql.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The variables in scope at a place: a persistent linked list, so that every place can keep its
 * own. It also remembers where variables went out of scope.
 */
public final class NameScope {
  public static final NameScope NONE = new NameScope(null, null, false, null);

  /**
   * Variables that went out of scope, and the clause where they did, with the reason.
   *
   * @param local whether the variables from before that clause stay
   * @param list where a name can be added so that it stays; null if that is not enough, or would
   *     change the rows
   */
  public record Drop(
      NameScope lost, Span at, String reason, String help, boolean local, @Nullable NameList list) {
    Drop(NameScope lost, Span at, String reason, String help) {
      this(lost, at, reason, help, false, null);
    }
  }

  /** The end of the list after a keyword such as {@code YIELD}. */
  public record NameList(String keyword, int end, boolean empty) {
    public Diagnostic.Edit adding(String name) {
      return new Diagnostic.Edit(new Span(end, end), empty ? name : ", " + name);
    }
  }

  /**
   * An index of consecutive links, so that a query with thousands of variables finds each at once.
   */
  private static final class Run {
    final @Nullable NameScope before;
    final Map<String, List<NameScope>> links = new HashMap<>();
    int length;

    Run(@Nullable NameScope before) {
      this.before = before;
    }
  }

  private final Run run;
  private final int position;
  private final @Nullable Binding newest;
  private final @Nullable NameScope older;
  private final boolean open;
  private final @Nullable Drop loss;

  private NameScope(
      @Nullable Binding newest, @Nullable NameScope older, boolean open, @Nullable Drop loss) {
    this.newest = newest;
    this.older = older;
    this.open = open;
    this.loss = loss;
    // A link that extends the end of a run joins it; any other starts a new one.
    boolean extendsRun =
        older != null && older.older != null && older.run.length == older.position + 1;
    this.run = older != null && extendsRun ? older.run : new Run(older);
    this.position = run.length++;
    if (newest != null) {
      run.links.computeIfAbsent(newest.name().text(), name -> new ArrayList<>()).add(this);
    }
  }

  NameScope with(Binding binding) {
    return new NameScope(binding, this, open, loss);
  }

  NameScope withAll(Collection<Binding> bindings) {
    NameScope all = this;
    for (Binding binding : bindings) {
      all = all.with(binding);
    }
    return all;
  }

  /** The same, after text that may have bound anything. */
  NameScope opened() {
    return new NameScope(null, this, true, loss);
  }

  /** The same, as the start of a subquery; never {@link #NONE}. */
  NameScope enclosing() {
    return new NameScope(null, this, open, loss);
  }

  NameScope after(Drop latest) {
    return new NameScope(null, this, open, latest);
  }

  /** Whether there may be more variables than are listed. */
  public boolean isOpen() {
    return open;
  }

  public @Nullable Binding find(String name) {
    for (NameScope end = this; end != null; end = end.run.before) {
      List<NameScope> named = end.run.links.getOrDefault(name, List.of());
      for (int i = named.size() - 1; i >= 0; i--) {
        if (named.get(i).position <= end.position) {
          return named.get(i).newest;
        }
      }
    }
    return null;
  }

  /** Where a variable of this name last went out of scope, and the losses since; else none. */
  public List<Drop> dropsSince(String name) {
    Deque<Drop> losses = new ArrayDeque<>();
    for (Drop latest = loss; latest != null; latest = latest.lost().loss) {
      losses.push(latest);
      if (latest.lost().find(name) != null) {
        return List.copyOf(losses);
      }
    }
    return List.of();
  }

  /** Those that can be written, in the order in which they were first bound. */
  public List<Binding> all() {
    return since(NONE);
  }

  /** The same, without what was in scope at an earlier link of the chain. */
  List<Binding> since(NameScope earlier) {
    Deque<Binding> chain = new ArrayDeque<>();
    for (NameScope link = this; link != null && !link.equals(earlier); link = link.older) {
      if (link.newest != null && !link.newest.name().isSynthetic()) {
        chain.push(link.newest);
      }
    }
    Map<String, Binding> visible = new LinkedHashMap<>();
    chain.forEach(binding -> visible.put(binding.name().text(), binding));
    return List.copyOf(visible.values());
  }
}
