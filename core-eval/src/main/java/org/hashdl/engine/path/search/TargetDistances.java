package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Optimization;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on the edges from each node to a target, by a breadth-first search backward that
 * ignores all conditions. It goes one level further whenever the forward search has done as much
 * work as that takes, so the two meet in the middle.
 */
final class TargetDistances {
  private static final int FIRST_WORK = 64;

  private final Product product;
  private final int deepest;
  private final IntArrayList found = new IntArrayList();
  private AdjacencyIndex @Nullable [] backward;

  /** By node, its distance plus one; 0 if it has not been found. */
  private byte[] distances = new byte[0];

  private int target = PathMatcher.ANY;
  private int levelStart;
  private int level;
  private long credit;
  private long price;

  TargetDistances(Product product) {
    this.product = product;

    deepest = Math.min(Byte.MAX_VALUE - 1, Arrays.stream(product.longest).max().orElse(0));
  }

  /** Begins again, for an element or for {@link PathMatcher#ANY}. */
  void aimAt(int element) {
    boolean prunes = product.run.tuning().uses(Optimization.DISTANCE_PRUNING);
    target = prunes && product.graph.isNode(element) ? element : PathMatcher.ANY;
    for (int i = 0; i < found.size(); i++) {
      distances[found.getInt(i)] = 0;
    }
    found.clear();
    levelStart = 0;
    level = 0;
    credit = 0;
    price = product.run.tuning().threshold(FIRST_WORK, 0);
  }

  /** Whether the target may be at most so many edges from a node. */
  boolean isWithin(int node, int edges) {
    if (found.isEmpty()) {
      return true;
    }
    int known = distances[node];
    return known > 0 ? known - 1 <= edges : levelStart < found.size() && level < edges;
  }

  void charge(int work) {
    credit += work;
    while (target != PathMatcher.ANY
        && credit >= price
        && level < deepest
        && (found.isEmpty() || levelStart < found.size())) {
      credit -= price;
      deepen();
    }
  }

  private void deepen() {
    AdjacencyIndex[] indexes = backward();
    if (found.isEmpty()) {
      distances[target] = 1;
      found.add(target);
    } else {
      int end = found.size();
      for (AdjacencyIndex edges : indexes) {
        for (int i = levelStart; i < end; i++) {
          int node = found.getInt(i);
          product.run.tick(edges.degree(node));
          for (int place = edges.start(node), last = edges.end(node); place < last; place++) {
            if (distances[edges.heads[place]] == 0) {
              distances[edges.heads[place]] = (byte) (level + 2);
              found.add(edges.heads[place]);
            }
          }
        }
      }
      levelStart = end;
      level++;
    }
    price = 0;
    for (AdjacencyIndex edges : indexes) {
      for (int i = levelStart; i < found.size(); i++) {
        price += edges.degree(found.getInt(i));
      }
    }
  }

  private AdjacencyIndex[] backward() {
    if (backward == null) {
      distances = new byte[product.graph.nodeCount()];
      backward =
          Arrays.stream(product.steps)
              .flatMap(Arrays::stream)
              .map(
                  step ->
                      AdjacencyIndex.of(
                          product.graph,
                          Direction.opposites(GraphPositions.directions(step.move.directions())),
                          step.move.labels(),
                          null))
              .distinct()
              .toArray(AdjacencyIndex[]::new);
    }
    return backward;
  }
}
