/**
 * What the syntax of #Datalog allows at a cursor, from which the editor's completion starts. Start
 * at {@code CompletionContext}.
 */
package org.hashdl.syntax.datalog.completion;
