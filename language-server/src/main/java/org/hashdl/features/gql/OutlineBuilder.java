package org.hashdl.features.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.features.Occurrence;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Program;

/** Builds the outline of a GQL file: its queries, each with what it names. */
record OutlineBuilder(Program script, SymbolTable table) {
  List<OutlineEntry> build() {
    SourceFile source = table.source();
    Map<Integer, Span> commentEndingIn = new HashMap<>();
    script
        .comments()
        .forEach(comment -> commentEndingIn.put(source.lines().lineOf(comment.end()), comment));
    Deque<Occurrence> definitions =
        new ArrayDeque<>(table.occurrences().stream().filter(Occurrence::defines).toList());
    List<OutlineEntry> entries = new ArrayList<>();
    int previousLine = -1;
    for (Program.Item entry : script.items()) {
      Span span = entry.query().span();
      int line = source.lines().lineOf(span.start());
      String caption = "";
      for (int above = line - 1;
          above > previousLine && commentEndingIn.containsKey(above);
          above--) {
        caption = caption(source, Objects.requireNonNull(commentEndingIn.get(above)), caption);
      }
      String text = OutlineEntry.excerpt(source, span);
      Span title =
          new Span(span.start(), Math.min(span.end(), source.lines().lineSpan(line).end()));
      entries.add(
          new OutlineEntry(
              OutlineEntry.Kind.QUERY,
              caption.isEmpty() ? text : caption,
              caption.isEmpty() ? "" : text,
              span,
              title,
              children(span, definitions)));
      previousLine = source.lines().lineOf(span.end());
    }
    return entries;
  }

  private static String caption(SourceFile source, Span comment, String otherwise) {
    String words = OutlineEntry.excerpt(source, comment).replaceAll("^[-/* ]+|[-/* ]+$", "");
    return words.isEmpty() || words.startsWith("hashdl-ignore") ? otherwise : words;
  }

  /** Takes the definitions of one query off the front of those that are left. */
  private static List<OutlineEntry> children(Span query, Deque<Occurrence> definitions) {
    Map<Symbol, OutlineEntry> children = new LinkedHashMap<>();
    while (!definitions.isEmpty() && definitions.element().span().end() <= query.end()) {
      Occurrence next = definitions.pop();
      Symbol symbol = next.symbol();
      if (symbol.kind() != Symbol.Kind.KEY && !symbol.name().isBlank()) {
        OutlineEntry.Kind kind =
            symbol.kind() == Symbol.Kind.LABEL
                ? OutlineEntry.Kind.LABEL
                : OutlineEntry.Kind.VARIABLE;
        children.putIfAbsent(
            symbol, OutlineEntry.leaf(kind, symbol.name(), "", next.span(), next.span()));
      }
    }
    return List.copyOf(children.values());
  }
}
