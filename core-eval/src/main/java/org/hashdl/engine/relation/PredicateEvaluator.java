package org.hashdl.engine.relation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hashdl.engine.join.JoinVariable;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Relation;
import org.jspecify.annotations.Nullable;

/** Evaluates one predicate on demand, and memoizes its rows for each tuple of bound arguments. */
public final class PredicateEvaluator {
  /** Past this many calls, remembering them costs more than it is likely to save. */
  private static final int MAX_REMEMBERED_CALLS = 1 << 19;

  /** Takes the heads that a rule derives, with their duplicates. */
  public interface Heads {
    /** The head is in some slots of a batch, or of the frame's current row if that is null. */
    void accept(int rule, @Nullable Batch batch, Frame frame, int[] slots);
  }

  /** Takes a row as it is derived, and returns whether more are wanted. */
  @FunctionalInterface
  public interface Sink {
    boolean accept(IntRows rows, int row);
  }

  private record CompiledRule(JoinVariable[] inputs, Rows rows, Frame frame, int[] head) {
    boolean readHead(int[] row, BooleanSupplier next) {
      for (int column = 0; column < row.length; column++) {
        row[column] = frame.code(head[column]);
      }
      return next.getAsBoolean();
    }
  }

  private final Supplier<Relation> planner;
  private @Nullable Relation planned;
  private final IntRowSet calls;

  /** By call; null where the rows were being streamed and are not complete. */
  private final List<@Nullable PredicateTable> tables = new ArrayList<>();

  /** A compiled rule holds its current row, so an evaluation inside another needs its own. */
  private final Deque<List<CompiledRule>> idle = new ArrayDeque<>();

  /** The relation is planned when it is first needed. */
  public PredicateEvaluator(Relation.Key key, Supplier<Relation> planner) {
    this.planner = planner;
    calls = new IntRowSet(key.inputs().size());
  }

  public Relation relation() {
    if (planned == null) {
      planned = planner.get();
    }
    return planned;
  }

  /** Whether no one has asked for these rows yet. Only then is it worth streaming them. */
  public boolean isUntried(int[] inputs) {
    return calls.find(inputs) < 0;
  }

  /** Derives rows lazily, so that a caller that stops early pays only for what it took. */
  public boolean stream(int[] inputs, Run run, RowLimit wanted, Sink sink) {
    remember(inputs, null, run);
    return derive(inputs, run, wanted, sink) != null;
  }

  /** For a relation without inputs: its rows if they have all been derived, else null. */
  public @Nullable PredicateTable completeTable() {
    return tables.isEmpty() ? null : tables.get(0);
  }

  /** All the rows for these inputs. */
  public PredicateTable table(int[] inputs, Run run) {
    int number = calls.find(inputs);
    PredicateTable known = number < 0 ? null : tables.get(number);
    return known != null ? known : deriveAll(inputs, run);
  }

  /** Runs each rule to its end, and keeps nothing. */
  public void forEachHead(int[] inputs, Run run, Heads heads) {
    List<CompiledRule> rules = takeRules(run);
    for (int i = 0; i < rules.size(); i++) {
      int number = i;
      CompiledRule rule = rules.get(i);
      if (accepts(rule, inputs)) {
        rule.rows()
            .drain(
                batch -> heads.accept(number, batch, rule.frame(), rule.head()),
                () -> heads.accept(number, null, rule.frame(), rule.head()));
      }
    }
    idle.push(rules);
  }

  private PredicateTable deriveAll(int[] inputs, Run run) {
    TableBuilder builder = new TableBuilder(relation(), run);
    forEachHead(inputs, run, builder);
    PredicateTable table = builder.build();
    remember(inputs, table, run);
    return table;
  }

  private List<CompiledRule> takeRules(Run run) {
    return idle.isEmpty()
        ? relation().rules().stream().map(rule -> compile(rule, run)).toList()
        : idle.pop();
  }

  private @Nullable PredicateTable derive(int[] inputs, Run run, RowLimit wanted, Sink sink) {
    Relation relation = relation();
    List<CompiledRule> rules = takeRules(run);
    DistinctRows set = TableBuilder.setFor(relation, run);
    IntRows rows = set == null ? new IntRows(relation.arity()) : set.rows();
    int[] row = new int[relation.arity()];
    int[] ruleEnds = new int[rules.size()];
    Rows heads =
        next -> {
          boolean more = true;
          for (int number = 0; number < ruleEnds.length && more; number++) {
            CompiledRule rule = rules.get(number);
            more = !accepts(rule, inputs) || rule.rows().forEach(() -> rule.readHead(row, next));
            ruleEnds[number] = rows.size();
          }
          return more;
        };
    boolean complete =
        set == null
            ? heads.forEach(() -> sink.accept(rows, rows.add(row)))
            : set.addAll(heads, () -> row, wanted, (number, late) -> sink.accept(rows, number));
    idle.push(rules);
    PredicateTable table = complete ? new PredicateTable(rows, ruleEnds) : null;
    if (complete) {
      remember(inputs, table, run);
    }
    return table;
  }

  private static boolean accepts(CompiledRule rule, int[] inputs) {
    for (int i = 0; i < inputs.length; i++) {
      if (!rule.inputs()[i].offer(inputs[i])) {
        return false;
      }
    }
    return true;
  }

  private CompiledRule compile(Relation.Rule rule, Run run) {
    Relation relation = relation();
    Scope scope = new Scope(run, relation.stage());
    JoinVariable[] inputs =
        JoinVariable.of(relation.key().inputs().stream().map(rule.head()::get).toList(), scope);
    Rows rows =
        run.profiler()
            .measured(rule.location(), relation.key().name(), () -> scope.compile(rule.steps()));
    return new CompiledRule(
        inputs, rows, scope.frame(), rule.head().stream().mapToInt(scope::slot).toArray());
  }

  private void remember(int[] inputs, @Nullable PredicateTable table, Run run) {
    if (calls.size() == run.tuning().threshold(MAX_REMEMBERED_CALLS, 3)) {
      calls.clear();
      tables.clear();
    }
    int number = calls.intern(inputs);
    if (number == tables.size()) {
      tables.add(table);
    } else {
      tables.set(number, table);
    }
  }
}
