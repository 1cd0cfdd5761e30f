/**
 * What happens when a GQL query does not fit the grammar. Start at {@code SyntaxError}, which words
 * the message, or at {@code ErrorRecovery}, which repairs the tokens. Both learn from {@code
 * Continuations} what may come next.
 */
package org.hashdl.syntax.gql.recovery;
