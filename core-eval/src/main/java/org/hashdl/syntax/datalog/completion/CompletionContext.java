package org.hashdl.syntax.datalog.completion;

import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What the syntax allows at a cursor. It is found from tokens alone, so half-typed text will do.
 *
 * @param replaces the word being typed; empty between words
 * @param statement the offset at which the cursor's statement starts
 * @param element the kind of element whose brackets the cursor is in
 * @param owner for a key, the variable that it is read from; for a string, the atom's first
 *     argument
 * @param inCondition whether the cursor is between {@code <} and {@code >}, or in a cost, and so
 *     sees only marks
 * @param called whether a {@code (} already follows the word
 * @param names the statement's other variables, in order
 */
public record CompletionContext(
    Expect expect,
    Span replaces,
    int statement,
    @Nullable ElementKind element,
    @Nullable String owner,
    boolean inCondition,
    boolean called,
    List<String> names) {

  /** What can be written. */
  public enum Expect {
    NOTHING,
    STATEMENT,
    LITERAL,
    /** A literal after its {@code not}. */
    NEGATED_LITERAL,
    /** The name after {@code #}. */
    HASH_PREDICATE,
    EXPRESSION,
    /** The start of a comparison in a condition. */
    CONDITION,
    /** What follows the left side of a comparison. */
    COMPARATOR,
    /** What follows a whole literal of a rule, or a whole comparison in a condition. */
    CONNECTIVE,
    AFTER_ANY,
    /** After {@code shortest}, or after a cost. */
    AFTER_SELECTOR,
    /** After a literal's first word {@code cheapest}, which may also be a variable. */
    AFTER_CHEAPEST,
    REGEX,
    /** The variable of a node or an edge, or its labels. */
    ELEMENT,
    /** The labels of a node or an edge, before their {@code :}. */
    COLON_AND_LABEL,
    LABEL,
    KEY,
    /** The second argument of {@code lab}, in quotes. */
    LABEL_STRING,
    /** The second argument of {@code prop}, in quotes. */
    KEY_STRING,
    PARAMETER
  }

  public static CompletionContext at(SourceFile source, int offset) {
    return ContextFinder.find(source, offset);
  }
}
