/**
 * Orders the conjuncts of a join by cost. Start at {@code JoinOrder}. Each kind of conjunct has an
 * {@code Access} that proposes ways to run it.
 */
package org.hashdl.optimizer.join;
