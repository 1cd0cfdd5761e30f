package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * A label-setting search: it goes on only from the paths that no other dominates in registers and
 * measures. Without either it is plain reachability, with one rising key an earliest arrival, and
 * with a sum Dijkstra's algorithm. Precondition: each measure that accumulates is to be least and
 * never falls, or else the walks are finitely many.
 */
final class LabelSearch implements Search {
  private static final int MOST_DENSE_CELLS = 1 << 25;

  private final Product product;
  private final PathMeasures measures;
  private final Labels labels;
  private final LabelTable[] tables;
  private final LabelTable atEnds;
  private final LabelQueue queue;
  private final TargetDistances distances;
  private final Expansion[][] expansions;
  private final @Nullable EdgeSweep sweep;
  private final int maxEdges;
  private final boolean canonical;
  private final long mostPerEnd;

  /** Whether a label at an end is a result when it is found, or else when its turn comes. */
  private final boolean finalWhenFound;

  private final boolean finalInTurn;
  private final int[] carried;
  private final long[] beginning;
  private final long[] row;
  private final IntArrayList results = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();

  /** By end, how many results have come in their turn. */
  private final Int2IntOpenHashMap published = new Int2IntOpenHashMap();

  private int target;
  private int beginnings;

  /**
   * What is wanted of the paths to each end, besides the measures.
   *
   * @param keep how many of those that are alike
   * @param shortest whether they are the shortest
   * @param cheapest whether they are the cheapest, and no more than {@code keep}
   * @param canonical whether it is the first of those by its edges, for a deterministic automaton
   * @param witnessed whether the results are read as paths, and not only as ends
   */
  record Wanted(
      long keep,
      int maxEdges,
      boolean shortest,
      boolean cheapest,
      boolean canonical,
      boolean witnessed) {}

  LabelSearch(Product product, PathMeasures measures, Wanted wanted) {
    this.product = product;
    this.measures = measures;
    maxEdges = wanted.maxEdges();
    canonical = wanted.canonical();
    Tuning tuning = product.run.tuning();
    Map<Tally, PathUse.Goal> goals = new LinkedHashMap<>(measures.goals);
    Tally sum =
        goals.keySet().stream()
            .filter(
                t ->
                    t instanceof Tally.Total
                        && goals.get(t) == PathUse.Goal.LEAST
                        && t.leastStep() >= 0)
            .findFirst()
            .orElse(null);
    // Breadth first, no label has fewer edges than one before it.
    boolean byDepth =
        (sum == null
                && goals
                    .entrySet()
                    .removeIf(
                        goal ->
                            goal.getKey().measure.kind() == Measure.Kind.EDGES
                                && goal.getValue() == PathUse.Goal.LEAST))
            || wanted.shortest();
    labels = new Labels(product, measures.width());
    StateKeys[] keys = StateKeys.of(product, goals, tuning.uses(Optimization.DOMINANCE));
    int nodes = product.graph.nodeCount();
    boolean dense = (long) keys.length * nodes <= tuning.threshold(MOST_DENSE_CELLS, 24);
    boolean onEdges = product.arrivals.stream().anyMatch(a -> a.next == EdgeAutomaton.ENDS_AT_EDGE);
    tables = new LabelTable[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int elements = i == keys.length - 1 && onEdges ? product.graph.size() : nodes;
      tables[i] = LabelTable.of(keys[i], elements, dense, wanted.keep(), !byDepth);
    }
    atEnds = tables[keys.length - 1];
    finalWhenFound = atEnds.keys.ordered.length == 0;
    finalInTurn =
        wanted.cheapest() || (!finalWhenFound && sum != null && atEnds.keys.ordered.length == 1);
    boolean plain = atEnds.keys.key.length == 1 && (finalWhenFound || finalInTurn);
    mostPerEnd = plain ? wanted.keep() : Long.MAX_VALUE;
    queue =
        sum != null
            ? new LabelQueue.BySum(labels, sum)
            : byDepth || Arrays.stream(keys).allMatch(key -> key.registers.leading() == null)
                ? new LabelQueue.InOrder()
                : new LabelQueue.ByRegister(labels, keys);
    distances = new TargetDistances(product);
    carried = new int[product.width];
    beginning = measures.begin();
    row = new long[measures.width()];
    expansions = new Expansion[product.steps.length][];
    Arrays.setAll(
        expansions,
        state ->
            Arrays.stream(product.steps[state])
                .map(step -> new Expansion(step, wanted.keep() == 1))
                .toArray(Expansion[]::new));
    sweep =
        wanted.witnessed() || byDepth || measures.width() > 0 || !tuning.uses(Optimization.SWEEP)
            ? null
            : EdgeSweep.of(product, tables);
  }

  @Override
  public Labels labels() {
    return labels;
  }

  @Override
  public IntList results() {
    return results;
  }

  @Override
  public IntList ends() {
    return ends;
  }

  @Override
  public long mostPerEnd() {
    return mostPerEnd;
  }

  @Override
  public void start(IntList sources, int aim) {
    for (int label = 0; label < labels.size(); label++) {
      tableOf(labels.arrival(label)).forget(labels.element(label));
    }
    if (sweep != null && sweep.forget()) {
      ends.forEach(atEnds::forget);
    }
    for (LabelTable table : tables) {
      table.clear();
    }
    for (Expansion[] ofState : expansions) {
      for (Expansion expansion : ofState) {
        expansion.forget();
      }
    }
    labels.truncate(0);
    queue.clear();
    results.clear();
    ends.clear();
    pending.clear();
    if (!published.isEmpty()) {
      published.clear();
      published.trim(64);
    }
    target = aim;
    distances.aimAt(aim);
    for (int i = 0; i < sources.size(); i++) {
      product.run.tick();
      product.begin(
          sources.getInt(i), (arrival, edge, node) -> arrive(Labels.NONE, arrival, edge, node));
    }
    beginnings = labels.size();
  }

  private LabelTable tableOf(Product.Arrival arrival) {
    return arrival.next < 0 ? atEnds : tables[arrival.next];
  }

  @Override
  public boolean advance() {
    if (sweep != null && target == PathMatcher.ANY && sweep.isDue(labels.size() - beginnings)) {
      finishBySweep(sweep);
      return true;
    }
    return expandNext() || publishPending();
  }

  private boolean expandNext() {
    int label = queue.remove();
    if (label == Labels.NONE) {
      return false;
    }
    Product.Arrival arrival = labels.arrival(label);
    product.run.tick();
    if (tableOf(arrival).isEvicted(label, labels)) {
      return true;
    }
    if (arrival.next < 0) {
      if (published.addTo(labels.element(label), 1) < mostPerEnd) {
        publish(label);
      }
    } else if (labels.depth(label) < maxEdges) {
      expand(label, arrival.next);
    }
    return true;
  }

  private void expand(int label, int state) {
    labels.resume(label);
    for (Expansion expansion : expansions[state]) {
      expansion.from(label);
    }
  }

  private void publish(int label) {
    results.add(label);
    ends.add(labels.element(label));
  }

  private boolean publishPending() {
    boolean any = !pending.isEmpty();
    for (int i = 0; i < pending.size(); i++) {
      if (!atEnds.isEvicted(pending.getInt(i), labels)) {
        publish(pending.getInt(i));
      }
    }
    pending.clear();
    return any;
  }

  /** Whether there is a stream to sweep depends on earlier runs, and the order of rows must not. */
  private void finishBySweep(EdgeSweep pass) {
    int known = ends.size();
    // The labels before the sweep's state go first, and those in it only if there is no sweep.
    for (int label = 0; label < beginnings; label++) {
      int state = labels.arrival(label).next;
      if (state >= 0 && state != pass.step.state) {
        expand(label, state);
      }
    }
    if (pass.run(labels, ends)) {
      queue.clear();
    }
    boolean more = true;
    while (more) {
      more = expandNext();
    }
    // Not before, when it would take a core from this search.
    pass.step.edges().prepareStream();
    sortEnds(known);
    results.size(ends.size());
  }

  /** From a place on. They are different nodes, and after a sweep most are in order already. */
  private void sortEnds(int from) {
    long[] late = new long[(product.graph.nodeCount() >> 6) + 1];
    int[] all = ends.elements();
    for (int i = from; i < ends.size(); i++) {
      late[all[i] >> 6] |= 1L << all[i];
    }
    for (int word = 0, place = from; word < late.length; word++) {
      for (long left = late[word]; left != 0; left &= left - 1) {
        all[place++] = (word << 6) + Long.numberOfTrailingZeros(left);
      }
    }
  }

  /** Returns false if a bound has given the path up. */
  private boolean arrive(int parent, Product.Arrival arrival, int edge, int head) {
    int element = arrival.element(edge, head);
    if (target != PathMatcher.ANY && !mayReachTarget(arrival, element)) {
      return true;
    }
    boolean first = parent == Labels.NONE;
    if (!measures.extend(
        first ? beginning : labels.measures,
        first ? 0 : labels.offsetOfMeasures(parent),
        arrival.number,
        edge,
        head,
        row)) {
      return false;
    }
    arrival.carry(carried, 0);
    if ((!first || labels.depthAfter(parent, arrival, edge) <= maxEdges)
        && tableOf(arrival).admit(element, carried, row, labels.size())) {
      int label = labels.add(parent, arrival, edge, head, row);
      if (arrival.next >= 0 || finalInTurn) {
        queue.add(label);
      } else if (finalWhenFound) {
        publish(label);
      } else {
        pending.add(label);
      }
    }
    return true;
  }

  private boolean mayReachTarget(Product.Arrival arrival, int element) {
    if (arrival.next < 0) {
      return element == target;
    }
    return distances.isWithin(element, product.longest[arrival.next]);
  }

  /** How labels go on by one step. */
  private final class Expansion {
    private final Product.Step step;

    /** Whether what an edge leads to is no better for a later label, so that it is taken once. */
    private final boolean once;

    private final boolean failsInOrder;
    private final IntArrayList takenRanges = new IntArrayList();
    private final LongArrayList sorted = new LongArrayList();
    private @Nullable Bits taken;
    private @Nullable Prefilter prefilter;

    Expansion(Product.Step step, boolean single) {
      this.step = step;
      failsInOrder = measures.failsInOrder(step);
      StateKeys own = tables[step.state].keys;
      boolean onlyCost =
          own.exact.length == 0
              && Arrays.stream(own.ordered).allMatch(Tally.Cost.class::isInstance);
      once =
          single
              && !(tables[step.state] instanceof LabelTable.Visited)
              && step.forgetsThePast
              && onlyCost;
    }

    void from(int label) {
      step.locate();
      int to = step.to;
      if (step.from >= to) {
        return;
      }
      if (prefilter == null) {
        prefilter = new Prefilter(step, LabelSearch.this::tableOf);
        taken = once ? new Bits(step.edges().heads.length) : null;
      }
      Bits done = taken;
      int from = step.from;
      while (from < to) {
        int start = done == null ? from : done.next(from, to, false);
        from = done == null ? to : done.next(start, to, true);
        if (start < from && !scan(label, start, from, prefilter)) {
          break;
        }
      }
      sorted.sort(null);
      for (int i = 0; i < sorted.size(); i++) {
        take(label, (int) sorted.getLong(i));
      }
      sorted.clear();
    }

    /** Returns false if no later edge of the node need be tried. */
    private boolean scan(int label, int from, int to, Prefilter filter) {
      product.run.tick(to - from);
      distances.charge(to - from);
      if (taken != null) {
        takenRanges.add(from);
        takenRanges.add(to);
        taken.fill(from, to, step.impartial);
      }
      for (int place = filter.next(from, to, target);
          place < to;
          place = filter.next(place + 1, to, target)) {
        if (canonical && step.edges().keys.length > 0) {
          sorted.add((long) step.edges().edge(place) << Integer.SIZE | place);
        } else if (!take(label, place) && taken == null) {
          return false;
        }
      }
      return true;
    }

    private boolean take(int label, int place) {
      AdjacencyIndex edges = step.edges();
      int edge = product.cursor.moveTo(edges, place);
      int head = edges.heads[place];
      product.take(edge, head);
      if (!Product.pass(step.guards, head)) {
        return true;
      }
      if (taken != null) {
        taken.set(place);
      }
      boolean hopeless = failsInOrder;
      for (Product.Arrival arrival : step.arrivals) {
        hopeless &= Product.pass(arrival.guards, head) && !arrive(label, arrival, edge, head);
      }
      return !hopeless
          || !measures.keepsLeast(labels.measures, labels.offsetOfMeasures(label), row);
    }

    void forget() {
      for (int i = 0; taken != null && i < takenRanges.size(); i += 2) {
        taken.fill(takenRanges.getInt(i), takenRanges.getInt(i + 1), false);
      }
      takenRanges.clear();
    }
  }
}
