package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import org.hashdl.engine.path.enumerate.RestrictorState;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.plan.PathQuery;

/**
 * Gives a {@link Search}'s results to callers, and runs it no further than they ask. A search for
 * one end is pruned towards it; if the same source comes again, it is searched for all ends and
 * kept.
 */
final class SearchResults {
  private static final int NONE = -1;
  private static final int FEW_ENDS = 32;

  private final Search search;

  private final Product product;
  private final LabelOutputs outputs;
  private final IntArrayList single = IntArrayList.of(NONE);
  private int source = NONE;
  private int target;

  /** For the results that have been indexed: by end its latest one, and for each the one before. */
  private final Int2IntOpenHashMap latest = new Int2IntOpenHashMap();

  private final IntArrayList earlier = new IntArrayList();
  private final IntArrayList ofEnd = new IntArrayList();

  SearchResults(Search search, PathQuery query, Product product) {
    this.search = search;

    this.product = product;
    outputs = new LabelOutputs(query.outputs(), product, search.labels());
    latest.defaultReturnValue(NONE);
  }

  void forget() {
    source = NONE;
  }

  private void moveTo(int from, int to) {
    if (from != source || (target != PathMatcher.ANY && target != to)) {
      target = from == source ? PathMatcher.ANY : to;
      source = NONE;
      if (!latest.isEmpty()) {
        latest.clear();
        latest.trim(64);
      }
      earlier.clear();
      single.set(0, from);
      search.start(single, target);
      source = from;
    }
  }

  boolean forEach(int from, int to, PathMatcher.Sink sink) {
    moveTo(from, to);
    if (to == PathMatcher.ANY) {
      return all(sink);
    }
    IntList results = resultsAt(to);
    for (int i = 0; i < results.size(); i++) {
      if (!emit(results.getInt(i), sink)) {
        return false;
      }
    }
    return true;
  }

  boolean forEachFromAll(IntList sources, PathMatcher.Sink sink) {
    source = NONE;
    search.start(sources, PathMatcher.ANY);
    return all(sink);
  }

  /** All ends from an element, each once. */
  IntList ends(int from) {
    moveTo(from, PathMatcher.ANY);
    has(Integer.MAX_VALUE);
    return new IntArrayList(new IntLinkedOpenHashSet(search.ends()));
  }

  /** For a breadth-first search: the number of edges of a shortest path, or -1 if there is none. */
  int leastEdges(int from, int to) {
    moveTo(from, to);
    IntList found = resultsAt(to);
    return found.isEmpty() ? -1 : search.labels().depth(search.results().getInt(found.getInt(0)));
  }

  /** Whether all results between two elements obey a restrictor. */
  boolean obey(int from, int to, RestrictorState used) {
    moveTo(from, to);
    return resultsAt(to).intStream().allMatch(i -> outputs.obeys(search.results().getInt(i), used));
  }

  private boolean all(PathMatcher.Sink sink) {
    int few = sink.takesMany() ? product.run.tuning().threshold(FEW_ENDS, 1) : Integer.MAX_VALUE;
    for (int result = 0; has(result); result++) {
      if (result == few) {
        return rest(result, sink);
      }
      product.run.tick();
      if (!emit(result, sink)) {
        return false;
      }
    }
    return true;
  }

  /** It searches ahead for as many ends as it has given, so a limit at most doubles the work. */
  private boolean rest(int from, PathMatcher.Sink sink) {
    IntList ends = search.ends();
    for (int given = from, found; given < ends.size(); given = found) {
      found = ends.size();
      product.run.tick(found - given);
      if (!sink.acceptAll(ends, given, found)) {
        return false;
      }
      has(2 * found);
    }
    return true;
  }

  private boolean has(int result) {
    IntList ends = search.ends();
    while (ends.size() <= result) {
      if (!search.advance()) {
        return false;
      }
    }
    return true;
  }

  private IntList resultsAt(int end) {
    ofEnd.clear();
    for (int result = latest.get(end); result != NONE; result = earlier.getInt(result)) {
      ofEnd.add(result);
    }
    IntArrays.reverse(ofEnd.elements(), 0, ofEnd.size());
    while (ofEnd.size() < search.mostPerEnd() && has(earlier.size())) {
      int result = earlier.size();
      int found = search.ends().getInt(result);
      earlier.add(latest.put(found, result));
      if (found == end) {
        ofEnd.add(result);
      }
    }
    return ofEnd;
  }

  private boolean emit(int result, PathMatcher.Sink sink) {
    long paths = search.paths(result);
    return sink.accept(
        search.ends().getInt(result), outputs.of(search.results().getInt(result), paths));
  }
}
