package org.hashdl.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.features.Occurrence;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.Symbol;

/** Which rules and queries use a predicate, and which predicates its rules use. */
public record CallHierarchy(Navigator navigator) {
  /** A predicate, a query or a rule of an update. */
  public record Item(
      OutlineEntry.Kind kind, String name, String detail, FileRange whole, FileRange title) {
    static Item of(ProgramFile file, OutlineEntry entry) {
      return new Item(
          entry.kind(),
          entry.name(),
          entry.detail(),
          file.at(entry.span()),
          file.at(entry.title()));
    }
  }

  /** The other end of some calls, and the atoms that make them, which are in the caller's file. */
  public record Calls(Item other, List<FileRange> atoms) {}

  /** The predicate at an offset, at its first rule. */
  public Optional<Item> at(int offset) {
    return predicateAt(offset).flatMap(this::definition);
  }

  private Optional<Symbol> predicateAt(int offset) {
    Optional<Occurrence> name = navigator.file().symbols().at(offset);
    return name.map(Occurrence::symbol).filter(symbol -> symbol.kind() == Symbol.Kind.PREDICATE);
  }

  private Optional<Item> definition(Symbol predicate) {
    return navigator
        .filesDefining(predicate)
        .flatMap(file -> rulesOf(file, predicate).map(rules -> Item.of(file, rules)))
        .findFirst();
  }

  private static Stream<OutlineEntry> rulesOf(ProgramFile file, Symbol predicate) {
    return file.features().outline().stream()
        .filter(
            entry ->
                entry.kind() == OutlineEntry.Kind.PREDICATE
                    && entry.name().equals(predicate.name()));
  }

  /** The callers of the item whose title starts at an offset. */
  public List<Calls> incoming(int offset) {
    return predicateAt(offset).stream()
        .flatMap(
            predicate ->
                navigator.filesUsing(predicate).flatMap(file -> callers(file, predicate).stream()))
        .toList();
  }

  private static Collection<Calls> callers(ProgramFile file, Symbol predicate) {
    List<OutlineEntry> outline = file.features().outline();
    // The rules of a predicate are one caller, wherever they stand.
    Map<String, Calls> callers = new LinkedHashMap<>();
    for (Occurrence use : file.symbols().occurrencesOf(predicate)) {
      OutlineEntry caller =
          use.defines() ? null : OutlineEntry.around(outline, use.span().start()).orElse(null);
      if (caller != null) {
        String key =
            caller.kind() == OutlineEntry.Kind.PREDICATE ? caller.name() : caller.span().toString();
        callers
            .computeIfAbsent(key, first -> new Calls(Item.of(file, caller), new ArrayList<>()))
            .atoms()
            .add(file.at(use.span()));
      }
    }
    return callers.values();
  }

  /** The predicates that the item whose title starts at an offset uses. */
  public List<Calls> outgoing(int offset) {
    ProgramFile home = navigator.file();
    Map<Symbol, List<FileRange>> callees = new LinkedHashMap<>();
    Optional<Symbol> predicate = predicateAt(offset);
    if (predicate.isPresent()) {
      Symbol caller = predicate.get();
      navigator
          .filesDefining(caller)
          .forEach(file -> rulesOf(file, caller).forEach(rules -> collect(file, rules, callees)));
    } else {
      OutlineEntry.around(home.features().outline(), offset)
          .ifPresent(entry -> collect(home, entry, callees));
    }
    List<Calls> calls = new ArrayList<>();
    callees.forEach(
        (callee, atoms) -> {
          atoms.removeIf(atom -> !atom.uri().equals(home.document().uri()));
          definition(callee).ifPresent(item -> calls.add(new Calls(item, atoms)));
        });
    return calls;
  }

  private static void collect(
      ProgramFile file, OutlineEntry caller, Map<Symbol, List<FileRange>> callees) {
    for (Occurrence use : file.symbols().occurrences()) {
      if (use.symbol().kind() == Symbol.Kind.PREDICATE
          && !use.defines()
          && caller.span().through(use.span()).equals(caller.span())) {
        callees.computeIfAbsent(use.symbol(), first -> new ArrayList<>()).add(file.at(use.span()));
      }
    }
  }
}
