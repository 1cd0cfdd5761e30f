package org.hashdl.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that really run for the parts of a {@link Plan}. None of them is a join. */
public interface PhysicalPlan {
  List<Step> steps(Plan.Query query);

  /**
   * For an {@code Exists} or a {@code Scalar} in the steps of the latest query, or of a relation.
   */
  List<Step> subquery(Expr subquery);

  Relation relation(Relation.Key key);

  /** How many rows there should be after one of its steps; null if there is no telling. */
  @Nullable Double expectedRows(Step step);
}
