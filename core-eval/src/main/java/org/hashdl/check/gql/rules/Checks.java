package org.hashdl.check.gql.rules;

import org.hashdl.check.gql.inference.QueryModel;

/** Lists the checks of a query, and runs them. Some skip what an earlier check has reported. */
public final class Checks {
  private Checks() {}

  public static void run(QueryModel model) {
    UnboundVariableCheck.run(model);
    new UnboundVariableInCostCheck(model).run();
    new UnknownFunctionCheck(model).run();
    new ArityCheck(model).run();
    new UnknownOriginCheck(model).run();
    ListJoinCheck.run(model);
    new BoundaryTypeCheck(model).run();
    new BoundaryAsListCheck(model).run();
    UnmarkedVariableCheck.run(model);
    new SyntaxEmptyIterationCheck(model).run();
    new TypeMismatchCheck(model).run();
    new InvalidAggregateCheck(model).run();
    new InvalidColumnsCheck(model).run();
    new UnknownLabelCheck(model).run();
    new UnknownPropertyCheck(model).run();
    new IncomparableCheck(model).run();
    new ImpossiblePatternCheck(model).run();
    new UnquotedStringCheck(model).run();
    new NoGraphCheck(model).run();
    new ShadowedVariableCheck(model).run();
    new MixedSetOperatorsCheck(model).run();
    new DroppedOffsetCheck(model).run();
    new SingleItemAggregateCheck(model).run();
    new UncheckedSeamCheck(model).run();
    new CollapsedEdgesCheck(model).run();
    MaybeInfiniteCheck.run(model);
  }
}
