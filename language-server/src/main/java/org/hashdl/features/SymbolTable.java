package org.hashdl.features;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** The names of one file with their meanings. Each language fills it, and the features read it. */
public final class SymbolTable {
  /** A path or the name of a graph, as after {@code import}, {@code input} and {@code USE}. */
  public record Link(String text, Span span, boolean isImport) {}

  private final SourceFile source;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Link> links;

  /** Of occurrences that overlap, the one that starts first or was found first is kept. */
  public SymbolTable(SourceFile source, List<Occurrence> found, List<Link> links) {
    this.source = source;
    this.links = List.copyOf(links);
    List<Occurrence> sorted = new ArrayList<>(found);
    sorted.sort(Comparator.comparingInt(occurrence -> occurrence.span().start()));
    int covered = 0;
    for (Occurrence next : sorted) {
      if (next.span().start() >= covered && next.span().end() > next.span().start()) {
        occurrences.add(next);
        covered = next.span().end();
      }
    }
  }

  public SourceFile source() {
    return source;
  }

  /** In source order. */
  public List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }

  public List<Occurrence> occurrencesOf(Symbol symbol) {
    return occurrences.stream().filter(occurrence -> occurrence.symbol().equals(symbol)).toList();
  }

  /** Where a symbol is defined, bound or given. */
  public Stream<Span> definitionsOf(Symbol symbol) {
    return occurrencesOf(symbol).stream().filter(Occurrence::defines).map(Occurrence::span);
  }

  /** The name under a cursor, or else the one that ends there. */
  public Optional<Occurrence> at(int offset) {
    return occurrences.stream()
        .filter(occurrence -> withHash(occurrence).touches(offset))
        .reduce((ending, starting) -> starting);
  }

  /** The name together with its {@code #}, if it has one. */
  public Span withHash(Occurrence occurrence) {
    Span name = occurrence.span();
    return occurrence.symbol().kind() == Symbol.Kind.PREDICATE
            && source.text().startsWith("#", name.start() - 1)
        ? new Span(name.start() - 1, name.end())
        : name;
  }

  public List<Link> links() {
    return links;
  }

  public Optional<Link> linkAt(int offset) {
    return links.stream().filter(link -> link.span().touches(offset)).findFirst();
  }
}
