/**
 * The formatter's rules for #Datalog, all in {@code DatalogFormatter}. They are noted on a {@code
 * syntax.format.Layout}, which prints them.
 */
package org.hashdl.syntax.datalog.format;
