package org.hashdl.engine.join;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.BatchSource;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.RowStep;

/**
 * Binds a variable to each of some elements of a graph: all with some labels, those in a range, or
 * those that an index finds. Threads can share the elements out among them.
 */
public abstract class ElementScan implements BatchSource {
  static final int CHUNK = 1024;

  final Run run;
  final RowStep.Elements among;
  private final int stage;
  private final Frame frame;
  private final int slot;
  private final PerGraphCache<Members> members;
  private Morsel morsel = Morsel.WHOLE;
  private long[] chunk = LongArrays.EMPTY_ARRAY;

  /** Takes the indexes of some elements, and returns whether more are wanted. */
  @FunctionalInterface
  public interface Sink {
    boolean accept(long[] elements, int count);
  }

  /** One of several equal parts of a list. */
  public record Morsel(int number, int count) {
    static final Morsel WHOLE = new Morsel(0, 1);

    int start(int size) {
      return (int) ((long) size * number / count);
    }

    int end(int size) {
      return (int) ((long) size * (number + 1) / count);
    }
  }

  ElementScan(RowStep.Elements among, Scope scope) {
    this.among = among;
    run = scope.run();
    stage = stageOf(among, scope);
    frame = scope.frame();
    slot = scope.bind(among.variable());
    members = new PerGraphCache<>(graph -> Members.of(graph, among.kind(), among.labels()));
  }

  /** Lists the elements or, if the variable is bound, checks that it is one of them. */
  public static Rows of(RowStep.Elements step, Scope scope) {
    if (!scope.isBound(step.variable())) {
      return new ElementScan(step, scope) {
        @Override
        boolean forEachElement(Sink action) {
          return all(action);
        }

        @Override
        public long count() {
          return sizeOfMorsel();
        }

        @Override
        public boolean countsQuickly() {
          return true;
        }
      };
    }
    int slot = scope.slot(step.variable());
    int stage = stageOf(step, scope);
    Frame frame = scope.frame();
    Run run = scope.run();
    PerGraphCache<IntPredicate> tests = new PerGraphCache<>(graph -> test(step, graph));
    return next -> {
      Graph graph = run.graph(stage);
      return !tests.of(graph).test(frame.indexIn(slot, graph)) || next.getAsBoolean();
    };
  }

  private static int stageOf(RowStep.Elements step, Scope scope) {
    return step.stage() == RowStep.Elements.CURRENT ? scope.stage() : step.stage();
  }

  /** A test of indexes for a step's kind and labels. */
  public static IntPredicate test(RowStep.Elements step, Graph graph) {
    IntPredicate labelled = graph.having(step.labels());
    int from = step.kind() == ElementKind.EDGE ? graph.nodeCount() : 0;
    int to = step.kind() == ElementKind.NODE ? graph.nodeCount() : graph.size();
    return index -> from <= index && index < to && labelled.test(index);
  }

  /** Gives its elements to {@code action}, a chunk at a time, until that returns false. */
  abstract boolean forEachElement(Sink action);

  @Override
  public final boolean forEach(BooleanSupplier next) {
    Graph graph = graph();
    return forEachElement(
        (elements, count) -> {
          for (int i = 0; i < count; i++) {
            select(graph, (int) elements[i]);
            if (!next.getAsBoolean()) {
              return false;
            }
          }
          return true;
        });
  }

  @Override
  public final int[] slots() {
    return new int[] {slot};
  }

  @Override
  public final boolean fill(
      Batch out, BatchSize size, boolean all, Predicate<Batch> batches, BooleanSupplier single) {
    ElementBatcher batcher = new ElementBatcher(graph(), out, size, batches, run);
    return forEachElement(batcher) && batcher.flush();
  }

  /** Whether it gives only edges, all with such labels. */
  public final boolean hasLabels(LabelFilter labels) {
    return among.kind() == ElementKind.EDGE
        && (labels.equals(LabelFilter.ANY) || labels.equals(among.labels()));
  }

  /** The slot of its variable. */
  public final int slot() {
    return slot;
  }

  /** From now on it gives only a part of its rows. The parts, in their order, are the whole. */
  public final void restrictTo(Morsel part) {
    morsel = part;
  }

  final Morsel morsel() {
    return morsel;
  }

  public final Graph graph() {
    return run.graph(stage);
  }

  final Members members() {
    return members.of(graph());
  }

  final int sizeOfMorsel() {
    return morsel.end(members().size()) - morsel.start(members().size());
  }

  final boolean all(Sink action) {
    return each(members(), action);
  }

  final boolean each(Members elements, Sink action) {
    return each(elements, morsel.start(elements.size()), morsel.end(elements.size()), action);
  }

  /** Chunks start small, since a caller may want only the first element. */
  final boolean each(Members elements, int from, int to, Sink action) {
    for (int place = from, count; place < to; place += count) {
      count = Math.min(to - place, Math.min(CHUNK, 64 + 4 * Math.min(CHUNK, place - from)));
      elements.copy(place, count, chunk(count));
      if (!action.accept(chunk, count)) {
        return false;
      }
    }
    return true;
  }

  final long[] chunk(int size) {
    chunk = LongArrays.grow(chunk, size);
    return chunk;
  }

  /** Binds the variable. */
  final void select(Graph graph, int element) {
    run.tick();
    frame.setElement(slot, graph, element);
  }
}
