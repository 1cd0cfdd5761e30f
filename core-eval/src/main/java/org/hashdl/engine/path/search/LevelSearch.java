package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.store.LongRowSet;
import org.hashdl.plan.PathUse;

/**
 * Counts paths without listing them, one edge at a time: all paths of one length that agree in
 * their state, node, registers and measures share a label, which has their number. It also finds
 * the measures of all shortest paths. Precondition: the walks are finitely many, or only the
 * shortest are wanted; and for the numbers, the automaton is unambiguous.
 */
final class LevelSearch implements Search {
  /** A number of paths that does not fit. */
  static final long TOO_MANY = Long.MAX_VALUE;

  private static final int LABELS_WORTH_A_PASS = 64;

  private final Product product;
  private final PathMeasures measures;
  private final int maxEdges;
  private final boolean shortest;
  private final boolean witnessed;
  private final Labels labels;
  private final StateKeys[] keys;
  private final Merger[] mergers;

  /** For shortest paths: by state, the depth at which each node and registers were first met. */
  private final StateKeys[] controls;

  private final LongRowSet[] met;
  private final IntArrayList[] firstDepths;
  private final TargetDistances distances;
  private final RangeSums[] sums;
  private final LongArrayList paths = new LongArrayList();
  private final IntArrayList results = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final int[] carried;
  private final long[] beginning;
  private final long[] row;
  private int target;
  private boolean finished;

  LevelSearch(
      Product product, PathMeasures measures, int maxEdges, boolean shortest, boolean witnessed) {
    this.product = product;
    this.measures = measures;
    this.maxEdges = maxEdges;
    this.shortest = shortest;
    this.witnessed = witnessed;
    labels = new Labels(product, measures.width());
    Map<Tally, PathUse.Goal> goals = new LinkedHashMap<>(measures.goals);
    goals.replaceAll((tally, goal) -> PathUse.Goal.EXACT);
    keys = StateKeys.of(product, goals, false);
    controls = StateKeys.of(product, Map.of(), false);
    mergers = Arrays.stream(keys).map(Merger::new).toArray(Merger[]::new);
    met =
        Arrays.stream(controls).map(of -> new LongRowSet(of.key.length)).toArray(LongRowSet[]::new);
    firstDepths =
        Arrays.stream(controls).map(of -> new IntArrayList()).toArray(IntArrayList[]::new);
    distances = new TargetDistances(product);
    sums = new RangeSums[product.stepCount()];
    carried = new int[product.width];
    beginning = measures.begin();
    row = new long[measures.width()];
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
    return Long.MAX_VALUE;
  }

  @Override
  public long paths(int result) {
    return paths.getLong(results.getInt(result));
  }

  @Override
  public void start(IntList sources, int aim) {
    labels.truncate(0);
    paths.clear();
    results.clear();
    ends.clear();
    for (int i = 0; i < keys.length; i++) {
      mergers[i].clear();
      met[i].clear();
      firstDepths[i].clear();
    }
    target = aim;
    distances.aimAt(aim);
    finished = false;
    product.begin(
        sources.getInt(0),
        (arrival, edge, node) -> arrive(Labels.NONE, arrival, edge, node, 1, true));
  }

  /** A count is known only at the end, so it does all at once. */
  @Override
  public boolean advance() {
    if (finished) {
      return false;
    }
    finished = true;
    IntArrayList found = new IntArrayList();
    for (int from = 0, to = labels.size(); from < to; from = to, to = labels.size()) {
      for (int state = 0; state < product.steps.length; state++) {
        mergers[state].clear();
      }
      boolean arrived =
          shortest && target != PathMatcher.ANY && mergers[keys.length - 1].size() > 0;
      for (int label = from; label < to; label++) {
        if (labels.arrival(label).next < 0) {
          found.add(label);
        } else if (labels.depth(label) < maxEdges && !arrived) {
          expand(label, to - from);
        }
      }
      Arrays.stream(sums).filter(Objects::nonNull).forEach(this::distribute);
    }
    results.addAll(found);
    found.forEach(label -> ends.add(labels.element(label)));
    return true;
  }

  private void expand(int label, int ofLevel) {
    labels.resume(label);
    long count = paths.getLong(label);
    for (Product.Step step : product.steps[labels.arrival(label).next]) {
      step.locate();
      product.run.tick();
      if (step.from < step.to && addsUp(step, count, ofLevel)) {
        Objects.requireNonNull(sums[step.number])
            .add(label, labels.head(label), step.from, step.to, count);
        continue;
      }
      product.run.tick(step.to - step.from);
      distances.charge(step.to - step.from);
      for (int place = step.from, to = step.to; place < to; place++) {
        take(label, step, step.guards, place, count, true);
      }
    }
  }

  /** Whether the labels at a node can be added up for each edge before that is taken. */
  private boolean addsUp(Product.Step step, long count, int ofLevel) {
    if (witnessed
        || measures.width() > 0
        || step.range == null
        || !step.impartial
        || !step.isExact()
        || count > Long.MAX_VALUE / 2 / ofLevel
        || ofLevel < product.run.tuning().threshold(LABELS_WORTH_A_PASS, 2)) {
      return false;
    }
    if (sums[step.number] == null && step.forgetsThePast) {
      sums[step.number] = new RangeSums(step, product.graph.nodeCount());
    }
    return sums[step.number] != null;
  }

  private void distribute(RangeSums added) {
    Product.Step step = added.step;
    for (int i = 0; i < added.labels.size(); i++) {
      int label = added.labels.getInt(i);
      labels.resume(label);
      AdjacencyIndex edges = step.edges();
      int node = labels.head(label);
      product.run.tick(edges.degree(node));
      long count = 0;
      for (int place = edges.start(node), end = edges.end(node); place < end; place++) {
        count += added.take(place);
        if (count > 0) {
          take(label, step, step.guardsInExactRange(), place, count, false);
        }
      }
      added.nodes.clear(node);
    }
    added.labels.clear();
  }

  private void take(
      int label, Product.Step step, IntPredicate[] guards, int place, long count, boolean merges) {
    int edge = product.cursor.moveTo(step.edges(), place);
    int head = step.edges().heads[place];
    product.take(edge, head);
    if (Product.pass(guards, head)) {
      for (Product.Arrival arrival : step.arrivals) {
        if (Product.pass(arrival.guards, head)) {
          arrive(label, arrival, edge, head, count, merges);
        }
      }
    }
  }

  /** Labels that hardly ever agree need not be merged. */
  private void arrive(
      int parent, Product.Arrival arrival, int edge, int head, long count, boolean merges) {
    int element = arrival.element(edge, head);
    boolean last = arrival.next < 0;
    int state = last ? keys.length - 1 : arrival.next;
    boolean first = parent == Labels.NONE;
    if ((target != PathMatcher.ANY
            && !(last ? element == target : distances.isWithin(element, product.longest[state])))
        || !measures.extend(
            first ? beginning : labels.measures,
            first ? 0 : labels.offsetOfMeasures(parent),
            arrival.number,
            edge,
            head,
            row)) {
      return;
    }
    arrival.carry(carried, 0);
    if (shortest && !isShortest(state, element, labels.depthAfter(parent, arrival, edge))) {
      return;
    }
    int label = merges || last ? mergers[state].labelOf(element, labels.size()) : labels.size();
    if (label == labels.size()) {
      labels.add(parent, arrival, edge, head, row);
      paths.add(count);
    } else {
      long sum = paths.getLong(label) + count;
      paths.set(label, sum < 0 ? TOO_MANY : sum);
    }
  }

  private boolean isShortest(int state, int element, int depth) {
    controls[state].read(element, carried, row);
    int number = met[state].intern(controls[state].key);
    if (number == firstDepths[state].size()) {
      firstDepths[state].add(depth);
    }
    return firstDepths[state].getInt(number) == depth;
  }

  /** Finds the label that has the same keys as an arrival. */
  private final class Merger {
    private final StateKeys own;
    private final LongRowSet classes;
    private final IntArrayList labelOfClass = new IntArrayList();

    /** Where the node is the whole key, and many have come: by node, its label plus one. */
    private int[] byNode = new int[0];

    private final IntArrayList nodes = new IntArrayList();

    Merger(StateKeys own) {
      this.own = own;
      classes = new LongRowSet(own.key.length);
    }

    int size() {
      return labelOfClass.size();
    }

    int labelOf(int element, int fresh) {
      if (element < byNode.length && byNode[element] > 0) {
        return byNode[element] - 1;
      }
      own.read(element, carried, row);
      int number = classes.intern(own.key);
      if (number == labelOfClass.size()) {
        labelOfClass.add(fresh);
      }
      if (byNode.length == 0 && own.key.length == 1 && number > product.graph.nodeCount() / 256) {
        byNode = new int[product.graph.nodeCount()];
      }
      if (element < byNode.length) {
        byNode[element] = labelOfClass.getInt(number) + 1;
        nodes.add(element);
      }
      return labelOfClass.getInt(number);
    }

    void clear() {
      nodes.forEach(node -> byNode[node] = 0);
      nodes.clear();
      classes.clear();
      labelOfClass.clear();
    }
  }

  /** For each edge of a step, the paths of one level that may take it, as a difference array. */
  private static final class RangeSums {
    final Product.Step step;
    final Bits nodes;

    /** One for each of those nodes. */
    final IntArrayList labels = new IntArrayList();

    private final long[] differences;

    RangeSums(Product.Step step, int nodeCount) {
      this.step = step;
      nodes = new Bits(nodeCount);
      differences = new long[step.edges().heads.length];
    }

    void add(int label, int node, int from, int to, long count) {
      differences[from] += count;
      if (to < step.edges().end(node)) {
        differences[to] -= count;
      }
      if (!nodes.get(node)) {
        nodes.set(node);
        labels.add(label);
      }
    }

    long take(int place) {
      long difference = differences[place];
      differences[place] = 0;
      return difference;
    }
  }
}
