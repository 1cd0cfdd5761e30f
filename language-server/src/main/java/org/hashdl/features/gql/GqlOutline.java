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
import org.hashdl.features.Outline;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Script;

/** Builds the outline of a GQL file: its queries, each with what it names. */
record GqlOutline(Script script, SymbolTable table) {
  List<Outline> build() {
    SourceFile source = table.source();
    Map<Integer, Span> commentEndingIn = new HashMap<>();
    script
        .comments()
        .forEach(comment -> commentEndingIn.put(source.lines().lineOf(comment.end()), comment));
    Deque<Occurrence> definitions =
        new ArrayDeque<>(table.occurrences().stream().filter(Occurrence::defines).toList());
    List<Outline> entries = new ArrayList<>();
    int previousLine = -1;
    for (Script.Entry entry : script.entries()) {
      Span span = entry.query().span();
      int line = source.lines().lineOf(span.start());
      String caption = "";
      for (int above = line - 1;
          above > previousLine && commentEndingIn.containsKey(above);
          above--) {
        caption = caption(source, Objects.requireNonNull(commentEndingIn.get(above)), caption);
      }
      String text = Outline.excerpt(source, span);
      Span title =
          new Span(span.start(), Math.min(span.end(), source.lines().lineSpan(line).end()));
      entries.add(
          new Outline(
              Outline.Kind.QUERY,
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
    String words = Outline.excerpt(source, comment).replaceAll("^[-/* ]+|[-/* ]+$", "");
    return words.isEmpty() || words.startsWith("hashdl-ignore") ? otherwise : words;
  }

  /** Takes the definitions of one query off the front of those that are left. */
  private static List<Outline> children(Span query, Deque<Occurrence> definitions) {
    Map<Symbol, Outline> children = new LinkedHashMap<>();
    while (!definitions.isEmpty() && definitions.element().span().end() <= query.end()) {
      Occurrence next = definitions.pop();
      Symbol symbol = next.symbol();
      if (symbol.kind() != Symbol.Kind.KEY && !symbol.name().isBlank()) {
        Outline.Kind kind =
            symbol.kind() == Symbol.Kind.LABEL ? Outline.Kind.LABEL : Outline.Kind.VARIABLE;
        children.putIfAbsent(
            symbol, Outline.leaf(kind, symbol.name(), "", next.span(), next.span()));
      }
    }
    return List.copyOf(children.values());
  }
}
