/**
 * The formatter's rules for GQL. Start at {@code GqlFormatter}. They are noted on a {@code
 * syntax.format.Layout}, which prints them.
 */
package org.hashdl.syntax.gql.format;
