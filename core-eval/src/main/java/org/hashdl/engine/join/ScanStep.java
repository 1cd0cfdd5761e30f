package org.hashdl.engine.join;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.expr.Evaluator;
import org.hashdl.engine.expr.Expressions;
import org.hashdl.engine.relation.Derivations;
import org.hashdl.engine.relation.Table;
import org.hashdl.engine.store.HashIds;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Joins with a predicate. */
public final class ScanStep implements Rows.Limited {
  private final Run run;
  private final Derivations relation;

  /** The form of the predicate that takes no inputs, if the plan has it. */
  private final @Nullable Derivations whole;

  private final Port[] ports;
  private final Port[] inputPorts;
  private final int[] inputs;
  private final int arity;
  private final HashIds.@Nullable Minter minter;
  private final boolean takesAllRows;
  private final Lookup inCall;
  private final Lookup inWhole;

  public ScanStep(RowStep.Scan scan, Scope scope, Map<Relation.Key, Derivations> predicates) {
    run = scope.run();
    relation = Objects.requireNonNull(predicates.get(scan.relation()));
    whole = predicates.get(new Relation.Key(scan.relation().name(), List.of()));
    arity = scan.arguments().size() - (scan.hashed() ? 1 : 0);
    minter = scan.hashed() ? run.dictionary().ids().minter(scan.relation().name(), arity) : null;
    Map<Integer, IntSupplier> known = new TreeMap<>();
    scan.probes()
        .forEach(
            (column, value) -> {
              Evaluator evaluator = Expressions.compile(value, scope);
              known.put(column, () -> run.dictionary().joinHash(evaluator.evaluate()));
            });
    ports = Port.of(scan.arguments(), scope);
    IntStream.range(0, arity)
        .filter(column -> ports[column].isGiven())
        .forEach(column -> known.put(column, ports[column]::joinHash));
    inWhole = new Lookup(known);
    scan.relation().inputs().forEach(known::remove);
    inCall = new Lookup(known);
    inputPorts =
        scan.relation().inputs().stream().map(column -> ports[column]).toArray(Port[]::new);
    inputs = new int[inputPorts.length];
    takesAllRows =
        IntStream.range(0, ports.length)
            .allMatch(column -> ports[column].isNew() || scan.relation().inputs().contains(column));
  }

  @Override
  public boolean forFirst(long wanted, BooleanSupplier next) {
    if (minter != null && ports[arity].isGiven()) {
      int row = minter.rowOf(ports[arity].code(), () -> relation.table(inputs, run).rows());
      return row < 0 || !offer(minter.rows(), row) || next.getAsBoolean();
    }
    Table everything = whole == null ? null : whole.completeTable();
    if (everything != null) {
      return inWhole.forEach(everything, next);
    }
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = inputPorts[i].code();
    }
    boolean streams =
        relation.isUntried(inputs) && run.tuning().uses(Optimization.PREDICATE_STREAMING);
    return streams
        ? relation.stream(
            inputs,
            run,
            takesAllRows ? wanted : Long.MAX_VALUE,
            (rows, row) -> emit(rows, row, next))
        : inCall.forEach(relation.table(inputs, run), next);
  }

  private boolean emit(IntRows rows, int row, BooleanSupplier next) {
    run.tick();
    boolean matches =
        offer(rows, row) && (minter == null || ports[arity].offer(minter.idOf(rows, row)));
    return !matches || next.getAsBoolean();
  }

  private boolean offer(IntRows rows, int row) {
    for (int column = 0; column < arity; column++) {
      if (!ports[column].offer(rows.get(row, column))) {
        return false;
      }
    }
    return true;
  }

  /** Finds rows by the columns whose values are known before a row is read. */
  private final class Lookup {
    private final List<Integer> columns;
    private final IntSupplier[] hashes;
    private @Nullable Table indexed;
    private @Nullable HashIndex index;

    Lookup(Map<Integer, IntSupplier> known) {
      columns = List.copyOf(known.keySet());
      hashes = known.values().toArray(IntSupplier[]::new);
    }

    boolean forEach(Table table, BooleanSupplier next) {
      if (hashes.length == 0 || !table.deservesIndex(run.tuning())) {
        return all(table.rows(), next);
      }
      int hash = 0;
      try {
        for (IntSupplier part : hashes) {
          hash = Table.hash(hash, part.getAsInt());
        }
      } catch (DiagnosticException failure) {
        // An index only saves work, so the error is for the exact filter to raise.
        return all(table.rows(), next);
      }
      HashIndex rows = indexOf(table);
      for (int row = rows.first(hash); row != HashIndex.NONE; row = rows.next(row)) {
        if (!emit(table.rows(), row, next)) {
          return false;
        }
      }
      return true;
    }

    private HashIndex indexOf(Table table) {
      if (index == null || table != indexed) {
        index = table.index(columns, run);
        indexed = table;
      }
      return index;
    }

    private boolean all(IntRows rows, BooleanSupplier next) {
      for (int row = 0; row < rows.size(); row++) {
        if (!emit(rows, row, next)) {
          return false;
        }
      }
      return true;
    }
  }
}
