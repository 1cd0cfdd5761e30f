package org.hashdl.lower.gql;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.graph.GraphReference;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.TableStep;
import org.hashdl.source.Location;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers a sequence of clauses: the simple ones here, the others through their own classes. */
record ClauseLowering(List<Clause> clauses, QueryContext context, Pipeline pipeline) {
  static Pipeline lower(Query query, QueryContext context, SlotScope scope) {
    ClauseLowering lowering =
        new ClauseLowering(query.clauses(), context, new Pipeline(context, scope));
    for (int i = 0; i < query.clauses().size(); i++) {
      lowering.lower(i);
    }
    return lowering.pipeline;
  }

  private void lower(int index) {
    Clause clause = clauses.get(index);
    pipeline.continueWith(pipeline.scope());
    if (clause instanceof Clause.Match match) {
      if (followsCreateFromRow(index)) {
        pipeline.finish();
      }
      MatchLowering.lower(match.pattern(), pipeline);
    } else if (clause instanceof Clause.OptionalMatch optional) {
      SubqueryLowering.optional(optional, pipeline);
    } else if (clause instanceof Clause.Call call) {
      SubqueryLowering.call(call, pipeline);
    } else if (clause instanceof Clause.Combine combine) {
      SubqueryLowering.combine(combine, pipeline);
    } else if (clause instanceof Clause.Filter filter) {
      filter(filter.condition());
    } else if (clause instanceof Clause.Let let) {
      let.bindings().forEach(this::let);
      if (let.definition()) {
        pipeline.continueWith(pipeline.scope().nested());
      }
    } else if (clause instanceof Clause.For loop) {
      unnest(loop);
    } else if (clause instanceof Clause.Page page) {
      pipeline.add(PageLowering.of(page, pipeline.expressions(), pipeline.scope()));
    } else if (clause instanceof Clause.Return result) {
      new ReturnLowering(result, pipeline, context, pipeline.scope()).lower();
    } else if (clause instanceof Clause.Yield yielded) {
      pipeline.produce(ReturnLowering.hold(yielded.items(), pipeline.expressions(), pipeline));
    } else if (clause instanceof Clause.Finish) {
      pipeline.finish();
    } else if (clause instanceof Clause.Insert insert) {
      InsertLowering.insert(insert, pipeline);
    } else if (clause instanceof Clause.Create create) {
      create(create, index);
    } else if (clause instanceof Clause.Opaque) {
      throw context.error(Code.SYNTAX, clause.span(), "this clause has an error, so it cannot run");
    } else {
      use(clause, pipeline);
    }
  }

  /** Lowers a {@code USE} of either kind. */
  static void use(@Nullable Clause clause, Pipeline pipeline) {
    if (clause instanceof Clause.UseHome) {
      pipeline.add(PendingSteps.of(new TableStep.Use(null)));
    } else if (clause instanceof Clause.Use use && use.graph() != null) {
      Location location = pipeline.context().at(use.graph().span());
      pipeline.add(
          PendingSteps.of(new TableStep.Use(new GraphReference(use.graph().text(), location))));
    }
  }

  private void filter(Expression condition) {
    Expr lowered = pipeline.expressions().condition(condition);
    if (pipeline.last() instanceof MatchLowering match
        && context.tuning().uses(Optimization.FILTER_PUSHDOWN)) {
      match.filterAfter(lowered);
    } else {
      pipeline.add(PendingSteps.of(new RowStep.Filter(lowered)));
    }
  }

  private void let(Field binding) {
    ExpressionLowering expressions = pipeline.expressions();
    String name = binding.name().text();
    Slot slot =
        pipeline.hold(
            name, expressions.lower(binding.value()), expressions.isElement(binding.value()));
    pipeline.continueWith(pipeline.scope().with(name, slot));
  }

  private void unnest(Clause.For loop) {
    Location location = context.at(loop.list().span());
    Expr list =
        new Expr.Call(
            Builtin.AS_LIST, List.of(pipeline.expressions().lower(loop.list())), false, location);
    String item = context.fresh(loop.variable().text());
    Name position = loop.position();
    String offset = position == null ? null : context.fresh(position.text());
    pipeline.add(PendingSteps.of(new RowStep.Unnest(item, list, offset)));
    SlotScope scope = pipeline.scope().with(loop.variable().text(), new Slot(item, false));
    if (position != null && offset != null) {
      Slot place = new Slot(offset, false);
      if (loop.firstPosition() != 0) {
        Expr first = new Expr.Constant(Value.of(loop.firstPosition()));
        place =
            pipeline.hold(
                position.text(),
                new Expr.Call(Builtin.ADD, List.of(place.read(), first), false, location),
                false);
      }
      scope = scope.with(position.text(), place);
    }
    pipeline.continueWith(scope);
  }

  private void create(Clause.Create create, int index) {
    Expression where = create.where();
    if (where != null
        && isLastToReadTable(index)
        && context.tuning().uses(Optimization.FILTER_PUSHDOWN)) {
      // The rows that fail are of no more use, so a MATCH before it can join on the condition.
      filter(where);
      where = null;
    }
    InsertLowering.create(create, where, pipeline);
  }

  private boolean followsCreateFromRow(int index) {
    for (int i = index - 1; i >= 0 && clauses.get(i) instanceof Clause.Create create; i--) {
      if (create.from() == null) {
        return true;
      }
    }
    return false;
  }

  private boolean isLastToReadTable(int index) {
    int next = index + 1;
    while (next < clauses.size()
        && clauses.get(next) instanceof Clause.Create create
        && create.from() != null) {
      next++;
    }
    return next == clauses.size()
        || clauses.get(next) instanceof Clause.Match
        || clauses.get(next) instanceof Clause.Finish;
  }
}
