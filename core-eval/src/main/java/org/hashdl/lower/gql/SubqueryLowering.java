package org.hashdl.lower.gql;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Query;
import org.jspecify.annotations.Nullable;

/** Lowers the clauses and expressions that hold queries. */
final class SubqueryLowering {
  private SubqueryLowering() {}

  static Expr exists(Expression.Exists exists, QueryContext context, SlotScope scope) {
    Pipeline body = ClauseLowering.lower(exists.query(), context, scope.nested());
    return new Expr.Exists(body.steps(new LaterUses(List.of(), false)));
  }

  static Expr scalar(Expression.Scalar scalar, QueryContext context, SlotScope scope) {
    Pipeline body = ClauseLowering.lower(scalar.query(), context, scope.nested());
    String column = body.conclude().values().iterator().next().name();
    return new Expr.Scalar(
        body.steps(new LaterUses(List.of(column), true)), column, context.at(scalar.span()));
  }

  static void optional(Clause.OptionalMatch optional, Pipeline pipeline) {
    SlotScope before = pipeline.scope();
    Pipeline body = ClauseLowering.lower(optional.body(), pipeline.context(), before.nested());
    Set<String> added = body.scope().slots();
    added.removeAll(before.slots());
    pipeline.add(apply(body, added, true));
    pipeline.continueWith(before.with(body.scope().visible()));
  }

  static void call(Clause.Call call, Pipeline pipeline) {
    SlotScope before = pipeline.scope();
    List<Name> imports = call.imports();
    SlotScope seen =
        before.only(
            name -> imports == null || imports.stream().anyMatch(one -> one.text().equals(name)));
    Pipeline body = ClauseLowering.lower(call.body(), pipeline.context(), seen.nested());
    Map<String, Slot> result = body.conclude();
    Map<String, Slot> columns = freshColumns(result, result, pipeline.context());
    export(result, columns, body);
    PendingSteps apply = apply(body, names(columns), call.optional());
    SlotScope after = before.with(columns);
    if (QueryEffects.addsElements(call.body())) {
      pipeline.add(PendingSteps.buffer(before));
      pipeline.add(countingDuplicates(apply));
      pipeline.add(PendingSteps.buffer(after));
    } else {
      pipeline.add(apply);
    }
    pipeline.continueWith(after);
  }

  static void combine(Clause.Combine combine, Pipeline pipeline) {
    QueryContext context = pipeline.context();
    SlotScope before = pipeline.scope();
    Pipeline left = ClauseLowering.lower(combine.left(), context, before);
    Pipeline right =
        ClauseLowering.lower(
            after(QueryEffects.lastUse(combine.left()), combine.right()), context, before);
    Map<String, Slot> leftResult = left.conclude();
    Map<String, Slot> rightResult = right.conclude();
    Map<String, Slot> columns = freshColumns(leftResult, rightResult, context);
    export(leftResult, columns, left);
    export(rightResult, columns, right);
    List<Clause> clauses = combine.left().clauses();
    boolean oneForm =
        leftResult.values().stream().allMatch(Slot::element)
            || (clauses.get(clauses.size() - 1) instanceof Clause.Return result
                && ReturnLowering.hasOneForm(result, context));
    TableStep.Combinator operator = TableStep.Combinator.valueOf(combine.operator().name());
    pipeline.add(
        demand -> {
          boolean duplicates =
              switch (operator) {
                case OTHERWISE -> demand.countsDuplicates();
                case UNION -> combine.all() && demand.countsDuplicates();
                // How often a row is on the right decides how many of its forms stay.
                case INTERSECT -> combine.all() && (demand.countsDuplicates() || !oneForm);
                case EXCEPT -> combine.all();
              };
          LaterUses onLeft = new LaterUses(names(columns), duplicates);
          LaterUses onRight = new LaterUses(names(columns), duplicates);
          List<Step> rightSteps = right.steps(onRight);
          List<Step> leftSteps = left.steps(onLeft);
          demand.countDuplicates(onLeft.countsDuplicates() || onRight.countsDuplicates());
          List<String> carried =
              before.slots().stream().filter(v -> onLeft.reads(v) || onRight.reads(v)).toList();
          return List.of(
              new TableStep.Combine(
                  operator, combine.all(), leftSteps, rightSteps, names(columns), carried));
        });
    ClauseLowering.use(QueryEffects.lastUse(combine), pipeline);
    pipeline.produce(columns);
    if (QueryEffects.addsElements(combine.left()) || QueryEffects.addsElements(combine.right())) {
      pipeline.add(PendingSteps.buffer(pipeline.scope()));
    }
  }

  private static PendingSteps apply(Pipeline body, Collection<String> added, boolean optional) {
    return demand -> {
      List<String> outputs = demand.readOf(added);
      List<Step> steps = body.steps(new LaterUses(outputs, demand.countsDuplicates()));
      return List.of(new TableStep.Apply(steps, outputs, optional));
    };
  }

  private static PendingSteps countingDuplicates(PendingSteps pending) {
    return demand -> {
      List<Step> steps = pending.steps(demand);
      demand.countDuplicates(true);
      return steps;
    };
  }

  private static Query after(@Nullable Clause first, Query query) {
    return new Query(
        Stream.concat(Stream.ofNullable(first), query.clauses().stream()).toList(), query.span());
  }

  /** A result may hold its surroundings' own variables, which must not be written to. */
  private static Map<String, Slot> freshColumns(
      Map<String, Slot> result, Map<String, Slot> other, QueryContext context) {
    Map<String, Slot> columns = new LinkedHashMap<>();
    result.forEach(
        (name, slot) -> {
          boolean element = slot.element() && Objects.requireNonNull(other.get(name)).element();
          columns.put(name, new Slot(context.fresh(name), element));
        });
    return columns;
  }

  private static void export(Map<String, Slot> result, Map<String, Slot> columns, Pipeline body) {
    columns.forEach(
        (name, column) ->
            body.add(
                PendingSteps.bind(column.name(), Objects.requireNonNull(result.get(name)).read())));
  }

  private static List<String> names(Map<String, Slot> columns) {
    return columns.values().stream().map(Slot::name).toList();
  }
}
