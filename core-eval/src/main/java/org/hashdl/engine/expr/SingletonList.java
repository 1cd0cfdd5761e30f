package org.hashdl.engine.expr;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The list of one element, as a pattern binds for a mark that it puts once. It makes no object. */
public final class SingletonList implements Evaluator {
  private final Evaluator general;
  private final Frame frame;
  private final int slot;
  private final Vector buffer = new Vector();

  private SingletonList(Evaluator general, Frame frame, int slot) {
    this.general = general;
    this.frame = frame;
    this.slot = slot;
  }

  /** Null for another expression. Its longs are codes, and so fit only for being bound. */
  public static @Nullable Evaluator of(Expr expr, Scope scope) {
    return (expr instanceof Expr.Call call
            && call.function() == Builtin.LIST
            && call.partial()
            && call.operands().size() == 1
            && call.operands().get(0) instanceof Expr.Variable item
            && scope.run().tuning().uses(Optimization.TYPED_EVALUATION))
        ? new SingletonList(
            ExpressionCompiler.compile(expr, scope), scope.frame(), scope.slot(item.name()))
        : null;
  }

  @Override
  public Value evaluate() {
    return general.evaluate();
  }

  @Override
  public Encoding encoding() {
    return frame.dictionary().encoding();
  }

  @Override
  public long bits() {
    return Dictionary.listOf(frame.bits(slot, frame.dictionary().base()));
  }

  @Override
  public long @Nullable [] bits(Batch batch) {
    Vector items = batch.vector(slot);
    if (items == null
        || !items.encoding().equals(new Encoding.Elements(frame.dictionary().base()))) {
      return null;
    }
    long[] indexes = items.bits();
    long[] lists = buffer.reserve(encoding(), batch.size());
    for (int row = 0; row < batch.size(); row++) {
      lists[row] = Dictionary.listOf(indexes[row]);
    }
    return lists;
  }
}
