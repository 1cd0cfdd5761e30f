/**
 * Checks a #Datalog file with its imports. Start at {@code DatalogAnalysis}, which runs {@code
 * inference} and then {@code rules}.
 */
package org.hashdl.check.datalog;
