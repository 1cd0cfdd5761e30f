package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Supplier;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Matches a path query of which the last element is known. It runs the reversed automaton or, if
 * there is none, searches forward from every element.
 */
final class BackwardMatcher implements PathMatcher {
  private static final Value[] NO_OUTPUTS = new Value[0];

  private final Supplier<PathMatcher> makeForward;
  private final int elementCount;

  private final boolean endsOnly;

  private @Nullable PathMatcher forward;
  private @Nullable Int2ObjectOpenHashMap<IntList> startsByEnd;

  /** With {@code endsOnly}, each candidate end is a match, with no outputs. */
  BackwardMatcher(Supplier<PathMatcher> makeForward, int elementCount, boolean endsOnly) {
    this.makeForward = makeForward;
    this.elementCount = elementCount;

    this.endsOnly = endsOnly;
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {

    for (int start : to == ANY ? candidateEnds(from) : IntList.of(to)) {
      boolean more =
          (endsOnly && to == ANY)
              ? sink.accept(start, NO_OUTPUTS)
              : forward().forEach(start, from, (end, outputs) -> sink.accept(start, outputs));
      if (!more) {
        return false;
      }
    }
    return true;
  }

  @Override
  public IntList candidateEnds(int from) {
    if (startsByEnd == null) {
      Int2ObjectOpenHashMap<IntList> index = new Int2ObjectOpenHashMap<>();
      for (int start = 0; start < elementCount; start++) {
        for (int end : forward().candidateEnds(start)) {
          index.computeIfAbsent(end, fresh -> new IntArrayList()).add(start);
        }
      }
      startsByEnd = index;
    }
    return startsByEnd.getOrDefault(from, IntList.of());
  }

  @Override
  public void forget() {
    startsByEnd = null;
    if (forward != null) {
      forward.forget();
    }
  }

  private PathMatcher forward() {
    if (forward == null) {
      forward = makeForward.get();
    }
    return forward;
  }
}
