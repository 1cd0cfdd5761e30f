package org.hashdl.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.api.Language;
import org.hashdl.features.Occurrence;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.jspecify.annotations.Nullable;

/**
 * All that the index keeps of a file: enough to list its symbols, and to tell whether a search must
 * read it.
 *
 * @param names the predicates, labels and keys that it mentions
 */
record FileSummary(
    String id,
    String key,
    @Nullable Path path,
    List<Path> imports,
    Set<Symbol> names,
    List<Declaration> declarations) {
  static FileSummary of(ProgramFile file, Workspace workspace) {
    Document document = file.document();
    Set<Symbol> names = new HashSet<>();
    Map<Symbol, Declaration> declared = new LinkedHashMap<>();
    for (Occurrence found : file.symbols().occurrences()) {
      Symbol symbol = found.symbol();
      if (symbol.isShared()) {
        names.add(symbol);
      }
      boolean label = symbol.kind() == Symbol.Kind.LABEL;
      if (found.defines()
          && (label || symbol.kind() == Symbol.Kind.PREDICATE)
          && !symbol.name().isBlank()) {
        OutlineEntry.Kind kind = label ? OutlineEntry.Kind.LABEL : OutlineEntry.Kind.PREDICATE;
        declared.putIfAbsent(symbol, new Declaration(kind, symbol.name(), file.at(found.span())));
      }
    }
    List<Declaration> declarations = new ArrayList<>(declared.values());
    if (document.language() == Language.GQL) {
      for (OutlineEntry query : file.features().outline()) {
        declarations.add(new Declaration(query.kind(), query.name(), file.at(query.title())));
      }
    }
    List<Path> imports =
        file.symbols().links().stream()
            .filter(SymbolTable.Link::isImport)
            .flatMap(link -> workspace.resolve(document, link.text()).stream())
            .toList();
    return new FileSummary(
        file.id(),
        document.key(),
        document.source().path(),
        imports,
        Set.copyOf(names),
        List.copyOf(declarations));
  }

  boolean defines(String predicate) {
    return declarations.stream()
        .anyMatch(
            each -> each.kind() == OutlineEntry.Kind.PREDICATE && each.name().equals(predicate));
  }
}
