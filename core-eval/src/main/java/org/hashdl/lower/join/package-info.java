/**
 * Orders the conjuncts of a rule or a {@code MATCH}. Start at {@code JoinOrder}; {@code CostClass}
 * is its cost model.
 */
package org.hashdl.lower.join;
