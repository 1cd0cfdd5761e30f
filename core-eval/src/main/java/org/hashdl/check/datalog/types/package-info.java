/**
 * The types of #Datalog's variables and columns, and the schemas that they refer to. Start at
 * {@code Type}; {@code NameScope} gives the type of an expression.
 */
package org.hashdl.check.datalog.types;
