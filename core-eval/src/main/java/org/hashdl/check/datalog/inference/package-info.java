/**
 * Infers the types of a #Datalog program's predicates and variables, and the schemas that its
 * updates build. Start at {@code ProgramInference}; the result is a {@code ClauseModel} for each
 * body.
 */
package org.hashdl.check.datalog.inference;
