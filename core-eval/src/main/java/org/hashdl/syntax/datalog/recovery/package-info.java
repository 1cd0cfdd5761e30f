/**
 * What happens when a #Datalog statement does not fit the grammar. Start at {@code SyntaxError},
 * which words the message, or at {@code ErrorRecovery}, which keeps what can be read. Both learn
 * from {@code BracketStack} where they are.
 */
package org.hashdl.syntax.datalog.recovery;
