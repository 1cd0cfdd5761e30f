package org.hashdl.engine.batch;

import java.util.function.IntPredicate;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.RowStep;

/** Keeps the rows of a batch whose element has a kind and labels. */
final class LabelStage extends ElementStage {
  private final PerGraphCache<IntPredicate> tests;

  LabelStage(CompiledStep compiled, RowStep.Elements check, Scope scope, Batch in) {
    super(compiled, compiled.reads()[0], scope, in);
    tests = new PerGraphCache<>(graph -> ElementScan.test(check, graph));
  }

  @Override
  boolean push(Batch in, Graph graph, long[] elements, Downstream next) {
    IntPredicate test = tests.of(graph);
    int[] origins = out.origins(in.size());
    int kept = 0;
    for (int row = 0; row < in.size(); row++) {
      origins[kept] = row;
      kept += elements[row] >= 0 && test.test((int) elements[row]) ? 1 : 0;
    }
    return kept == in.size() ? emitAll(next) : emit(kept, next);
  }
}
