/**
 * What the syntax of GQL allows at a cursor, from which the editor's completion starts. Start at
 * {@code CompletionContext}; {@code NextKeywords} has the keywords.
 */
package org.hashdl.syntax.gql.completion;
