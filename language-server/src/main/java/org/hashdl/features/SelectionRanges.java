package org.hashdl.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;

/** The nested ranges around a cursor, for the editor's "expand selection" command. */
public final class SelectionRanges {
  private SelectionRanges() {}

  /**
   * Ever larger parts around an offset, each holding the one before; the last is the whole text.
   */
  public static List<Span> at(LanguageFeatures file, int offset) {
    List<Span> all = new ArrayList<>();
    file.lexemes().stream()
        .filter(lexeme -> lexeme.span().touches(offset))
        .max(
            Comparator.comparing((Lexeme lexeme) -> lexeme.kind() == Lexeme.Kind.WORD)
                .thenComparing(lexeme -> lexeme.span().start()))
        .ifPresent(lexeme -> all.add(lexeme.span()));
    file.symbols()
        .at(offset)
        .ifPresent(name -> all.addAll(List.of(name.span(), file.symbols().withHash(name))));
    all.addAll(file.analysis().comments());
    all.addAll(file.nodesAround(offset));
    for (Span pair : FoldingRanges.brackets(file)) {
      all.add(new Span(pair.start() + 1, pair.end() - 1));
      all.add(pair);
    }
    all.add(new Span(0, file.analysis().source().text().length()));
    all.removeIf(span -> !span.touches(offset));
    // A sign next to a name is no better a start than the name.
    file.symbols()
        .at(offset)
        .ifPresent(name -> all.removeIf(span -> !span.through(name.span()).equals(span)));
    all.sort(Comparator.comparingInt(span -> span.end() - span.start()));
    List<Span> chain = new ArrayList<>();
    for (Span span : all) {
      Span inner = chain.isEmpty() ? null : chain.get(chain.size() - 1);
      if (inner == null || (!span.equals(inner) && span.through(inner).equals(span))) {
        chain.add(span);
      }
    }
    return chain;
  }
}
