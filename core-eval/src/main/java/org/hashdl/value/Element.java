package org.hashdl.value;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The identity of a node, an edge or a hash id. Its kind, labels and properties are stored in a
 * graph, not here. There is one object for each id in a run, so elements are compared by reference.
 */
public final class Element implements Value {
  private final int homeIndex;
  private final @Nullable IntFunction<String> spelling;
  private @Nullable String id;

  /** An element that has {@code homeIndex} in the graph that was read with it, or -1. */
  public Element(String id, int homeIndex) {
    this.id = id;
    this.homeIndex = homeIndex;
    this.spelling = null;
  }

  /** An element whose id is written out only when it is asked for. */
  public Element(Supplier<String> spelling) {
    this(index -> spelling.get(), -1);
  }

  /** An element whose id {@code spelling} gives for {@code homeIndex}, when it is asked for. */
  public Element(IntFunction<String> spelling, int homeIndex) {
    this.homeIndex = homeIndex;
    this.spelling = spelling;
  }

  /** Lets the maker of an element know it again without a table. */
  public boolean isSpelledBy(IntFunction<String> maker) {
    return spelling == maker;
  }

  public String id() {
    String known = id;
    if (known == null) {
      known = Objects.requireNonNull(spelling).apply(homeIndex);
      id = known;
    }
    return known;
  }

  /** Lets the element's first graph find it without hashing. */
  public int homeIndex() {
    return homeIndex;
  }

  @Override
  public String toString() {
    return id();
  }
}
