/**
 * Evaluates #Datalog's predicates on demand, and joins with them. Start at {@code
 * PredicateEvaluator}.
 */
package org.hashdl.engine.relation;
