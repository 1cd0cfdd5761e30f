package org.hashdl.engine.join;

import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.RowStep;

/**
 * Binds a variable to each of some elements of a graph: all with some labels, those in a range, or
 * those that an index finds. Threads can share the elements out among them.
 */
public abstract class ElementScan implements Rows {
  final Run run;
  final RowStep.Elements among;
  private final int stage;
  private final Frame frame;
  private final int slot;
  private final PerGraphCache<Members> members;
  private Morsel morsel = Morsel.WHOLE;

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
        public boolean forEach(BooleanSupplier next) {
          return all(next);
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

  static IntPredicate test(RowStep.Elements step, Graph graph) {
    IntPredicate labelled = graph.having(step.labels());
    int from = step.kind() == ElementKind.EDGE ? graph.nodeCount() : 0;
    int to = step.kind() == ElementKind.NODE ? graph.nodeCount() : graph.size();
    return index -> from <= index && index < to && labelled.test(index);
  }

  /** From now on it gives only a part of its rows. The parts, in their order, are the whole. */
  public final void restrictTo(Morsel part) {
    morsel = part;
  }

  final Morsel morsel() {
    return morsel;
  }

  final Graph graph() {
    return run.graph(stage);
  }

  final Members members() {
    return members.of(graph());
  }

  final int sizeOfMorsel() {
    return morsel.end(members().size()) - morsel.start(members().size());
  }

  final boolean all(BooleanSupplier next) {
    return each(members(), next);
  }

  final boolean each(Members elements, BooleanSupplier next) {
    Graph graph = graph();
    int end = morsel.end(elements.size());
    for (int place = morsel.start(elements.size()); place < end; place++) {
      if (!emit(graph, elements.get(place), next)) {
        return false;
      }
    }
    return true;
  }

  final boolean emit(Graph graph, int element, BooleanSupplier next) {
    run.tick();
    frame.setElement(slot, graph, element);
    return next.getAsBoolean();
  }
}
