package org.hashdl.features;

import org.hashdl.source.Span;

/**
 * One place where a symbol is written.
 *
 * @param span the name with any quotes, but without the {@code #} of a hash predicate
 * @param defines whether it is a head, binds a variable, or gives a label or key to new elements
 * @param list whether it is a list or group variable
 */
public record Occurrence(Symbol symbol, Span span, boolean defines, boolean list) {
  public static Occurrence of(Symbol.Kind kind, String name, Span span, boolean defines) {
    return new Occurrence(Symbol.of(kind, name), span, defines, false);
  }
}
