package org.hashdl.engine.relation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.join.JoinVariable;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.BatchSource;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.HashIds;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** The step that joins the current row with the rows of a predicate that rules define. */
public final class PredicateScan implements Rows.Limited, BatchSource {
  private final Scope scope;
  private final Run run;
  private final PredicateEvaluator relation;

  /** The form of the predicate that takes no inputs, which another step may have run. */
  private final PredicateEvaluator whole;

  private final JoinVariable[] arguments;
  private final JoinVariable[] inputArguments;
  private final int[] inputs;
  private final int arity;
  private final HashIds.@Nullable OfPredicate ids;
  private final boolean takesAllRows;
  private final Lookup inCall;
  private final Lookup inWhole;

  public PredicateScan(
      RowStep.Scan scan, Scope scope, Function<Relation.Key, PredicateEvaluator> predicates) {
    this.scope = scope;
    run = scope.run();
    relation = predicates.apply(scan.relation());
    whole = predicates.apply(new Relation.Key(scan.relation().name(), List.of()));
    arity = scan.arguments().size() - (scan.hashed() ? 1 : 0);
    ids = scan.hashed() ? run.dictionary().ids().of(scan.relation().name(), arity) : null;
    Map<Integer, IntSupplier> known = new TreeMap<>();
    scan.probes()
        .forEach(
            (column, value) -> {
              Evaluator evaluator = ExpressionCompiler.compile(value, scope);
              known.put(column, () -> run.dictionary().joinHash(evaluator.evaluate()));
            });
    arguments = JoinVariable.of(scan.arguments(), scope);
    IntStream.range(0, arity)
        .filter(column -> arguments[column].isGiven())
        .forEach(column -> known.put(column, arguments[column]::joinHash));
    inWhole = new Lookup(known);
    scan.relation().inputs().forEach(known::remove);
    inCall = new Lookup(known);
    inputArguments =
        scan.relation().inputs().stream()
            .map(column -> arguments[column])
            .toArray(JoinVariable[]::new);
    inputs = new int[inputArguments.length];
    takesAllRows =
        IntStream.range(0, arguments.length)
            .allMatch(
                column -> arguments[column].isNew() || scan.relation().inputs().contains(column));
  }

  @Override
  public boolean forFirst(RowLimit wanted, BooleanSupplier next) {
    if (ids != null && arguments[arity].isGiven()) {
      int row = ids.rowOf(arguments[arity].code(), () -> relation.table(inputs, run).rows());
      return row < 0 || !offer(ids.rows(), row) || next.getAsBoolean();
    }
    PredicateTable everything = whole.completeTable();
    if (everything != null) {
      return inWhole.forEach(everything, next);
    }
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = inputArguments[i].code();
    }
    boolean streams =
        relation.isUntried(inputs) && run.tuning().uses(Optimization.PREDICATE_STREAMING);
    return streams
        ? relation.stream(
            inputs,
            run,
            takesAllRows ? wanted : RowLimit.NONE,
            (rows, row) -> emit(rows, row, next))
        : inCall.forEach(relation.table(inputs, run), next);
  }

  /** Whether it binds all its arguments to the rows of the whole predicate. */
  public boolean readsAll() {
    return takesAllRows && inputs.length == 0 && inWhole.columns.isEmpty();
  }

  @Override
  public int[] slots() {
    return Arrays.stream(arguments).mapToInt(JoinVariable::slot).toArray();
  }

  /** Precondition: it {@link #readsAll}. Rows that may not all be wanted are derived lazily. */
  @Override
  public boolean fill(
      Batch out, BatchSize size, boolean all, Predicate<Batch> batches, BooleanSupplier single) {
    PredicateTable table = all ? whole.table(inputs, run) : whole.completeTable();
    if (table == null) {
      return forEach(single);
    }
    IntRows rows = table.rows();
    for (int next = 0; next < rows.size(); size.grow()) {
      int from = next;
      int count = Math.min(size.rows(), rows.size() - from);
      out.resize(count, column -> copy(rows, column, from, count, out.own(column)));
      run.tick(count);
      if (!batches.test(out)) {
        return false;
      }
      next += count;
    }
    return true;
  }

  private void copy(IntRows rows, int column, int from, int count, Vector into) {
    long[] codes = into.reserve(run.dictionary().encoding(), count);
    if (column < arity) {
      rows.copy(column, from, count, codes);
    } else {
      Objects.requireNonNull(ids).idsOf(rows, from, count, codes);
    }
    if (Dictionary.isIdentity((int) codes[0])
        && run.dictionary().toIndexes(codes, count, scope.graph())) {
      into.reinterpret(new Encoding.Elements(scope.graph()));
    }
  }

  private boolean emit(IntRows rows, int row, BooleanSupplier next) {
    run.tick();
    boolean matches =
        offer(rows, row) && (ids == null || arguments[arity].offer(ids.idOf(rows, row)));
    return !matches || next.getAsBoolean();
  }

  private boolean offer(IntRows rows, int row) {
    for (int column = 0; column < arity; column++) {
      if (!arguments[column].offer(rows.get(row, column))) {
        return false;
      }
    }
    return true;
  }

  /** Finds rows by the columns whose values are known before a row is read. */
  private final class Lookup {
    private final List<Integer> columns;
    private final IntSupplier[] hashes;
    private @Nullable PredicateTable indexed;
    private @Nullable HashIndex index;

    Lookup(Map<Integer, IntSupplier> known) {
      columns = List.copyOf(known.keySet());
      hashes = known.values().toArray(IntSupplier[]::new);
    }

    boolean forEach(PredicateTable table, BooleanSupplier next) {
      if (hashes.length == 0 || !table.deservesIndex(run.tuning())) {
        return all(table.rows(), next);
      }
      int hash = 0;
      try {
        for (IntSupplier part : hashes) {
          hash = PredicateTable.hash(hash, part.getAsInt());
        }
      } catch (DiagnosticException failure) {
        // An index only saves work, so the error is for the exact filter to raise.
        return all(table.rows(), next);
      }
      return indexOf(table).forEach(hash, row -> emit(table.rows(), row, next));
    }

    private HashIndex indexOf(PredicateTable table) {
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
