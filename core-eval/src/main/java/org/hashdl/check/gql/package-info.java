/**
 * Checks a GQL file, query by query. Start at {@code GqlAnalysis}, which runs {@code inference} and
 * then {@code rules}.
 */
package org.hashdl.check.gql;
