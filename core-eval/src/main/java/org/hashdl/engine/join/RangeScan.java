package org.hashdl.engine.join;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Objects;
import org.hashdl.engine.expr.RangeEvaluator;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.index.SortedElements;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Lists the elements whose key is in a range, by a pass over its column or from a sorted list. */
public final class RangeScan extends ElementScan {
  private record Prepared(
      @Nullable SortKeys keys, @Nullable RangeEvaluator range, @Nullable SortedElements sorted) {}

  private final PerGraphCache<Prepared> prepared;
  private long[] scratch = LongArrays.EMPTY_ARRAY;

  public RangeScan(RowStep.RangeScan step, Scope scope) {
    super(step.among(), scope);
    Scope before = scope.only(step.range().variables());
    prepared = new PerGraphCache<>(graph -> prepare(step, graph, before));
  }

  private static Prepared prepare(RowStep.RangeScan step, Graph graph, Scope scope) {
    ElementKind kind = Objects.requireNonNull(step.among().kind());
    String key = step.range().key();
    // Ranking other values takes longer than testing them once.
    boolean worthIt =
        step.sorted() || graph.numbers(key, kind) != null || scope.run().tuning().lowThresholds();
    SortKeys keys = worthIt ? SortKeys.of(graph, key, kind) : null;
    return keys == null
        ? new Prepared(null, null, null)
        : new Prepared(
            keys,
            new RangeEvaluator(step.range(), keys, graph, scope),
            step.sorted() ? SortedElements.of(graph, kind, step.among().labels(), keys) : null);
  }

  @Override
  boolean forEachElement(Sink action) {
    Graph graph = graph();
    Prepared own = prepared.of(graph);
    SortKeys keys = own.keys();
    RangeEvaluator range = own.range();
    if (keys == null || range == null) {
      return all(action);
    }
    range.evaluate();
    long from = range.from;
    long to = range.to;
    SortedElements sorted = own.sorted();
    if (sorted != null) {
      int size = sorted.keys().length;
      int end = Math.min(sorted.firstFrom(to), morsel().end(size));
      int start = Math.max(sorted.firstFrom(from), morsel().start(size));
      return each(Members.listed(sorted.elements()), start, end, action);
    }
    Members members = members();
    int end = morsel().end(members.size());
    for (int place = morsel().start(members.size()), count; place < end; place += count) {
      count = Math.min(CHUNK, end - place);
      if (keys.mayHave(members.get(place), members.get(place + count - 1), from, to)) {
        run.tick(count);
        long[] elements = chunk(count);
        scratch = LongArrays.grow(scratch, count);
        members.copy(place, count, elements);
        if (!action.accept(elements, keys.retain(elements, count, from, to, scratch))) {
          return false;
        }
      }
    }
    return true;
  }
}
