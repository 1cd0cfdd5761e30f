/**
 * The syntax tree of #Datalog, as immutable records with spans. Start at {@code Program}, and go
 * down through {@code Rule}, {@code Body} and {@code Formula}. {@code DatalogFunction} lists the
 * functions.
 */
package org.hashdl.syntax.datalog.ast;
