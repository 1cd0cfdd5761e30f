/**
 * Lowers GQL: names from the first clause on, then steps from the last back, as they depend on what
 * is read later. Start at {@code GqlLowering}, then {@code ClauseLowering}.
 */
package org.hashdl.lower.gql;
