package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import org.hashdl.value.Value;

/** Finds the matches of one path query in one graph, starting from a given end of the path. */
public interface PathMatcher {
  /** For an end that is not bound. */
  int ANY = -1;

  /** Takes a match, and returns whether more are wanted. */
  @FunctionalInterface
  interface Sink {
    /**
     * The array has a value for each output, and is used again for the next match. An output that
     * is one element may have that element's index instead, and a count that does not fit is null.
     */
    boolean accept(int farEnd, Value[] outputs);

    /** Whether it would rather take the ends of many matches at once, which have no outputs. */
    default boolean takesMany() {
      return false;
    }

    /** Only if it {@link #takesMany}: those from one place of a list to another. */
    default boolean acceptAll(IntList farEnds, int from, int to) {
      throw new UnsupportedOperationException();
    }
  }

  /** Gives each match between two elements to the sink. Returns false if that stopped it. */
  boolean forEach(int from, int to, Sink sink);

  /** Searches from an element to the finish, and returns all ends that a match may have. */
  default IntList candidateEnds(int from) {
    IntLinkedOpenHashSet ends = new IntLinkedOpenHashSet();
    forEach(
        from,
        ANY,
        (end, ignored) -> {
          ends.add(end);
          return true;
        });
    return new IntArrayList(ends);
  }

  /** Gives each match from any of some elements to the sink, at least once. */
  default boolean forEachFromAll(IntList sources, Sink sink) {
    return sources.intStream().allMatch(source -> forEach(source, ANY, sink));
  }

  /** Drops all that it remembers, because a variable that its conditions read has changed. */
  void forget();
}
