/**
 * Lowers #Datalog: each rule to a join of its literals. Start at {@code DatalogLowering}, then
 * {@code BodyLowering}.
 */
package org.hashdl.lower.datalog;
