/**
 * Lowers #Datalog: each predicate once for each set of columns that callers bind. Start at {@code
 * DatalogLowering}, then {@code BodyLowering}.
 */
package org.hashdl.lower.datalog;
