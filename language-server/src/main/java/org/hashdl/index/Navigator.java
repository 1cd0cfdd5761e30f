package org.hashdl.index;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Occurrence;
import org.hashdl.features.RenameException;
import org.hashdl.features.Renaming;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Definitions, references and renames that start in one file and may reach others. */
public final class Navigator {
  /** The edits to one version of a file. */
  public record Change(Document document, List<Diagnostic.Edit> edits) {}

  private final Workspace workspace;
  private final WorkspaceIndex index;
  private final ProgramFile file;
  private final String id;
  private final BooleanSupplier cancelled;
  private @Nullable ImportGraph whole;

  public Navigator(
      Workspace workspace, WorkspaceIndex index, ProgramFile file, BooleanSupplier cancelled) {
    this.workspace = workspace;
    this.index = index;
    this.file = file;
    this.id = file.id();
    this.cancelled = cancelled;
  }

  public ProgramFile file() {
    return file;
  }

  /** Where the name or path at an offset leads. */
  public List<FileRange> definitions(int offset) {
    GraphDefinitions graphs = new GraphDefinitions(workspace);
    Optional<SymbolTable.Link> link = file.symbols().linkAt(offset);
    Occurrence found = file.symbols().at(offset).orElse(null);
    if (found == null) {
      return link.map(path -> graphs.targets(file, path)).orElse(List.of());
    }
    Symbol symbol = found.symbol();
    if (symbol.isLabelOrKey()) {
      return found.defines()
          ? List.of(file.at(found.span()))
          : graphs.definitions(file, symbol, found.span().start());
    }
    List<FileRange> ranges =
        filesDefining(symbol)
            .flatMap(each -> each.rangesOf(symbol, Occurrence::defines).stream())
            .toList();
    Span first = symbol.declaration();
    return ranges.isEmpty() && first != null && !first.equals(found.span())
        ? List.of(file.at(first))
        : ranges;
  }

  /**
   * The files that define a symbol: among this one and its imports, or else among its importers.
   */
  Stream<ProgramFile> filesDefining(Symbol symbol) {
    if (symbol.kind() != Symbol.Kind.PREDICATE) {
      return Stream.of(file);
    }
    Predicate<FileSummary> defines = summary -> summary.defines(symbol.name());
    Collection<FileSummary> program =
        new ImportGraph(workspace, index, Map.of(id, FileSummary.of(file, workspace)))
            .programOf(id);
    return load(
        (program.stream().anyMatch(defines) ? program : whole().sharing(symbol, id))
            .stream().filter(defines).toList());
  }

  public List<FileRange> references(int offset, boolean withDefinitions) {
    Predicate<Occurrence> wanted = found -> withDefinitions || !found.defines();
    return file.symbols().at(offset).map(Occurrence::symbol).stream()
        .flatMap(
            symbol -> filesUsing(symbol).flatMap(each -> each.rangesOf(symbol, wanted).stream()))
        .toList();
  }

  /** The files in which a symbol occurs, this one first. */
  Stream<ProgramFile> filesUsing(Symbol symbol) {
    if (!symbol.isShared()) {
      return Stream.of(file);
    }
    return load(
        symbol.isLabelOrKey() ? whole().mentioning(symbol, id) : whole().sharing(symbol, id));
  }

  /**
   * The edits that give the predicate or variable at an offset another name.
   *
   * @throws Refusal if the name is not valid, or a program would then mean something else
   */
  public List<Change> rename(int offset, String wanted) {
    Symbol symbol = Renaming.target(file.symbols(), offset).symbol();
    String typed = wanted.strip();
    if (symbol.kind() == Symbol.Kind.VARIABLE) {
      var edits = Renaming.ofVariable(file.features(), symbol, typed, this::analyse);
      return List.of(new Change(file.document(), edits));
    }
    String name = file.features().validateNewName(symbol, typed);
    if (filesDefining(symbol).findAny().isEmpty()) {
      throw new RenameException(
          "no rule that could be renamed with it defines " + Wording.code(symbol.name()));
    }
    List<FileSummary> sharing = whole().sharing(symbol, id);
    if (!name.equals(symbol.name())) {
      requireFree(Symbol.of(Symbol.Kind.PREDICATE, name), whole().around(sharing));
    }
    return load(sharing)
        .map(each -> new Change(each.document(), Renaming.edits(each.symbols(), symbol, name)))
        .toList();
  }

  private void requireFree(Symbol name, Collection<FileSummary> neighbours) {
    var clashing = neighbours.stream().filter(each -> each.names().contains(name)).findFirst();
    ProgramFile other = clashing.flatMap(this::load).orElse(null);
    if (other != null) {
      SourceFile source = other.source();
      int line =
          other.symbols().occurrencesOf(name).stream()
              .mapToInt(found -> source.lineNumber(found.span().start()))
              .min()
              .orElse(1);
      String fileName = source.name().replaceAll(".*[/\\\\]", "");
      throw new RenameException(
          "there is a predicate %s already, in line %d of %s, and the two would become one"
              .formatted(Wording.code(name.name()), line, Wording.code(fileName)));
    }
  }

  private LanguageFeatures analyse(String text) {
    Document real = file.document();
    // This is no next version of the buffer, so it must not take over what that remembers.
    SourceFile trial = new SourceFile(real.source().name(), real.source().path(), text);
    return workspace
        .snapshot(new Document(real.key(), real.uri(), real.version(), real.language(), trial))
        .file()
        .orElseThrow(() -> new RenameException("the renamed text could not be checked"))
        .features();
  }

  /** An answer that leaves out a file would be wrong, so this waits until all are indexed. */
  private ImportGraph whole() {
    if (whole == null) {
      Map<String, FileSummary> all = index.all(cancelled);
      stopIfCancelled();
      all.put(id, FileSummary.of(file, workspace));
      whole = new ImportGraph(workspace, index, all);
    }
    return whole;
  }

  /** Reads each file only when the stream reaches it, so that few are in memory at once. */
  private Stream<ProgramFile> load(List<FileSummary> summaries) {
    return summaries.stream().flatMap(summary -> load(summary).stream());
  }

  private Optional<ProgramFile> load(FileSummary summary) {
    stopIfCancelled();
    if (summary.id().equals(id)) {
      return Optional.of(file);
    }
    return workspace.file(summary.key(), summary.path());
  }

  private void stopIfCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
