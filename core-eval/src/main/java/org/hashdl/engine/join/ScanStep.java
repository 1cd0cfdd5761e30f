package org.hashdl.engine.join;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.expr.Evaluator;
import org.hashdl.engine.expr.Expressions;
import org.hashdl.engine.relation.Derivations;
import org.hashdl.engine.relation.HashIds;
import org.hashdl.engine.relation.Table;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Joins with a predicate. */
public final class ScanStep implements Rows {
  private final Run run;
  private final Dictionary dictionary;
  private final Derivations relation;
  private final List<Integer> inputColumns;
  private final int[] inputs;
  private final Port[] ports;
  private final int arity;
  private final HashIds.@Nullable Minter minter;

  /** The columns, other than inputs, whose values are known before a row is read. */
  private final List<Integer> soughtColumns;

  private final List<Evaluator> soughtValues;

  public ScanStep(RowStep.Scan scan, Scope scope) {
    run = scope.run();
    dictionary = run.dictionary();
    relation = run.relations().get(scan.relation());
    inputColumns = scan.relation().inputs();
    inputs = new int[inputColumns.size()];
    arity = scan.arguments().size() - (scan.hashed() ? 1 : 0);
    minter = scan.hashed() ? run.hashIds().minter(scan.relation().name(), arity) : null;
    Map<Integer, Evaluator> sought = new TreeMap<>();
    scan.probes().forEach((column, value) -> sought.put(column, Expressions.compile(value, scope)));
    ports = Port.of(scan.arguments(), scope);
    for (int column = 0; column < arity; column++) {
      if (ports[column].isGiven() && !inputColumns.contains(column)) {
        sought.put(column, ports[column]::value);
      }
    }
    soughtColumns = List.copyOf(sought.keySet());
    soughtValues = List.copyOf(sought.values());
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    if (minter != null && ports[arity].isGiven()) {
      int row = minter.rowOf(ports[arity].value(), () -> relation.table(inputs, run).rows());
      return row < 0 || !offer(minter.rows(), row) || next.getAsBoolean();
    }
    Arrays.setAll(inputs, i -> ports[inputColumns.get(i)].code(dictionary));
    if (relation.isUntried(inputs)) {
      return relation.stream(inputs, run, (rows, row) -> emit(rows, row, next));
    }
    Table table = relation.table(inputs, run);
    OptionalInt hash = table.deservesIndex() ? soughtHash() : OptionalInt.empty();
    if (hash.isEmpty()) {
      for (int row = 0; row < table.rows().size(); row++) {
        if (!emit(table.rows(), row, next)) {
          return false;
        }
      }
      return true;
    }
    HashIndex index = table.index(soughtColumns, run);
    for (int row = index.first(hash.getAsInt()); row != HashIndex.NONE; row = index.next(row)) {
      if (!emit(table.rows(), row, next)) {
        return false;
      }
    }
    return true;
  }

  private OptionalInt soughtHash() {
    int hash = 0;
    for (Evaluator evaluator : soughtValues) {
      Value value = Probes.valueOrNull(evaluator);
      if (value == null) {
        return OptionalInt.empty();
      }
      hash = Table.hash(hash, value);
    }
    return soughtValues.isEmpty() ? OptionalInt.empty() : OptionalInt.of(hash);
  }

  private boolean emit(IntRows rows, int row, BooleanSupplier next) {
    run.tick();
    boolean matches =
        offer(rows, row) && (minter == null || ports[arity].offer(minter.idOf(rows, row)));
    return !matches || next.getAsBoolean();
  }

  private boolean offer(IntRows rows, int row) {
    for (int column = 0; column < arity; column++) {
      if (!ports[column].offer(rows.get(row, column), dictionary)) {
        return false;
      }
    }
    return true;
  }
}
