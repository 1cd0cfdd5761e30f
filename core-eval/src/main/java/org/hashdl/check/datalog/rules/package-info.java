/**
 * The diagnostics of #Datalog, each in the file of its code: {@code ListJoinCheck} reports {@code
 * list-join}. Start at {@code Checks}, which lists them.
 */
package org.hashdl.check.datalog.rules;
