package org.hashdl.optimizer.join;

import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** A conjunct that has no place in the order yet, and the ways to run it. */
abstract class Access {
  final Conjunct conjunct;

  Access(Conjunct conjunct) {
    this.conjunct = conjunct;
  }

  /** How it could run next; nothing if it has to wait. */
  abstract List<Candidate> propose(PartialOrder order);

  /** The accesses for a conjunct, with the elements that it can be started from. */
  static List<Access> of(Conjunct conjunct, JoinContext context) {
    if (conjunct instanceof Conjunct.Call call) {
      return CallAccess.withStarts(call, context);
    }
    RowStep step = conjunct instanceof Conjunct.Atom atom ? atom.step() : null;
    if (step instanceof RowStep.Elements elements) {
      return List.of(new ElementAccess(elements, ElementAccess.Need.REQUIRED));
    }
    if (step instanceof RowStep.Search search) {
      PathQuery query = search.query();
      return List.of(
          new PathAccess(query), implied(query.start(), null), implied(query.end(), null));
    }
    if (step instanceof RowStep.Hop hop) {
      return List.of(
          new HopAccess(hop),
          implied(hop.from(), ElementKind.NODE),
          implied(hop.to(), ElementKind.NODE),
          new ElementAccess(
              new RowStep.Elements(hop.edge(), ElementKind.EDGE, hop.labels()),
              ElementAccess.Need.OPTIONAL));
    }
    if (step instanceof RowStep.GraphScan scan) {
      List<String> arguments = scan.arguments();
      return scan.relation() == GraphRelation.LAB || scan.relation() == GraphRelation.PROP
          ? List.of(new GraphScanAccess(scan), implied(arguments.get(0), null))
          : List.of(
              new GraphScanAccess(scan),
              implied(arguments.get(1), ElementKind.NODE),
              implied(arguments.get(0), ElementKind.EDGE));
    }
    return List.of(new ConditionAccess(conjunct));
  }

  private static Access implied(String variable, @Nullable ElementKind kind) {
    return new ElementAccess(
        new RowStep.Elements(variable, kind, LabelFilter.ANY), ElementAccess.Need.IMPLIED);
  }
}
