package org.hashdl.engine.batch;

import org.hashdl.engine.join.JoinVariable;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;

/** A step that starts from an element in each row of a batch. */
abstract class ElementStage extends Stage {
  private final int slot;

  ElementStage(CompiledStep compiled, int slot, Scope scope, Batch in) {
    super(compiled, scope, in);
    this.slot = slot;
  }

  /** Runs the step on indexes into the graph, of which a negative one stands for no element. */
  abstract boolean push(Batch in, Graph graph, long[] elements, Downstream next);

  @Override
  final boolean push(Batch in, Downstream next) {
    Vector vector = in.vector(slot);
    Graph graph = scope.graph();
    if (vector != null
        && vector.encoding() instanceof Encoding.Elements elements
        && elements.graph() == graph) {
      return push(in, graph, vector.bits(), next);
    }
    return pushByRow(in, next);
  }

  final boolean pushByRow(Batch in, Downstream next) {
    return super.push(in, next);
  }

  /** The place among the step's own of a variable that it binds. */
  final int placeOf(JoinVariable variable) {
    int place = 0;
    while (step.binds()[place] != variable.slot()) {
      place++;
    }
    return place;
  }
}
