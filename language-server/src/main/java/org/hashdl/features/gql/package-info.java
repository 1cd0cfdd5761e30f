/**
 * Completion, hover, symbols and outline for GQL. Start at {@code GqlFeatures}. A class has the
 * same name as the one that does its job for #Datalog.
 */
package org.hashdl.features.gql;
