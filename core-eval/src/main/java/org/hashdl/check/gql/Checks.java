package org.hashdl.check.gql;

/** Lists the checks of a query, and runs them. Some pass over what an earlier one has reported. */
final class Checks {
  private Checks() {}

  static void run(Facts model) {
    UnboundVariables.run(model);
    new UnknownFunctions(model).run();
    new ArityCheck(model).run();
    new UnknownOrigins(model).run();
    ListJoins.run(model);
    new BoundaryTypes(model).run();
    new BoundariesAsLists(model).run();
    UnmarkedVariables.run(model);
    new EmptyIterations(model).run();
    new TypeMismatches(model).run();
    new InvalidAggregates(model).run();
    new InvalidColumns(model).run();
    new UnknownLabelCheck(model).run();
    new SchemaWarnings(model).run();
    new Comparisons(model).run();
    new ImpossiblePatterns(model).run();
    new UnquotedStringCheck(model).run();
    new MissingGraphs(model).run();
    new ShadowedVariables(model).run();
    new MixedSetOperators(model).run();
    new DroppedOffsets(model).run();
    new SingleItemAggregates(model).run();
    new UncheckedSeams(model).run();
    new CollapsedEdges(model).run();
    MaybeInfinite.run(model);
  }
}
