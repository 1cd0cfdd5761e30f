/**
 * Completion, hover, symbols and outline for #Datalog. Start at {@code DatalogFeatures}. A class
 * has the same name as the one that does its job for GQL.
 */
package org.hashdl.features.datalog;
