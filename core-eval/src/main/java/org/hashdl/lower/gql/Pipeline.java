package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/** A sequence of clauses, as far as it has been lowered. */
final class Pipeline {
  private final QueryContext context;
  private final List<PendingSteps> clauses = new ArrayList<>();
  private SlotScope scope;
  private @Nullable Map<String, Slot> columns;

  Pipeline(QueryContext context, SlotScope scope) {
    this.context = context;
    this.scope = scope;
  }

  QueryContext context() {
    return context;
  }

  SlotScope scope() {
    return scope;
  }

  ExpressionLowering expressions() {
    return new ExpressionLowering(context, scope);
  }

  void add(PendingSteps pending) {
    clauses.add(pending);
  }

  @Nullable PendingSteps last() {
    return clauses.isEmpty() ? null : clauses.get(clauses.size() - 1);
  }

  /** Goes on with these variables, and without a result. */
  void continueWith(SlotScope variables) {
    scope = variables;
    columns = null;
  }

  /** Goes on with only these variables, which are the result if no clause follows. */
  void produce(Map<String, Slot> result) {
    scope = scope.afresh().with(result);
    columns = result;
  }

  /** Drops the table and goes on from the unit table. */
  void finish() {
    add(
        demand -> {
          demand.countDuplicates(false);
          return List.of(new TableStep.Finish());
        });
    continueWith(scope.afresh());
  }

  /** The result's columns. If there is no result it finishes, and there are none. */
  Map<String, Slot> conclude() {
    if (columns == null) {
      finish();
      return Map.of();
    }
    return columns;
  }

  /**
   * The slot for a name that is given a value. No two names share a slot: patterns and aggregates
   * give a slot another meaning inside them, which would reach the other name too.
   */
  Slot hold(String name, Expr value, boolean element) {
    Slot own = scope.find(name);
    if (own != null && own.read().equals(value)) {
      return new Slot(own.name(), element);
    }
    String variable = context.fresh(name);
    add(PendingSteps.bind(variable, value));
    return new Slot(variable, element);
  }

  /** The steps for a demand on the last table, which becomes the demand on the first. */
  List<Step> steps(LaterUses demand) {
    List<List<Step>> parts = new ArrayList<>();
    for (int i = clauses.size() - 1; i >= 0; i--) {
      List<Step> part = clauses.get(i).steps(demand);
      demand.add(Step.mentionsOf(part));
      parts.add(part);
    }
    Collections.reverse(parts);
    return parts.stream().flatMap(List::stream).toList();
  }
}
