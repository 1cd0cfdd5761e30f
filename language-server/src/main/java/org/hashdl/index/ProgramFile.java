package org.hashdl.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hashdl.api.Language;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.features.datalog.DatalogFeatures;
import org.hashdl.features.gql.GqlFeatures;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** An analysed program, open or not. It lives no longer than the request that needs it. */
public record ProgramFile(Document document, LanguageFeatures features) {

  /** Gives a file neither its imports nor its graph, which its names do not depend on. */
  private static final Inputs ALONE =
      new Inputs() {
        @Override
        public SourceFile imported(String path, Location at) {
          throw new DiagnosticException(Diagnostic.of(Code.UNREADABLE_INPUT, at, "not read"));
        }

        @Override
        public Schema schema(@Nullable GraphReference reference) {
          return Schema.UNKNOWN;
        }

        @Override
        public Limits limits() {
          return Limits.DEFAULT;
        }
      };

  static ProgramFile of(Document document, Analysis analysis) {
    return new ProgramFile(
        document,
        switch (document.language()) {
          case DATALOG -> new DatalogFeatures((DatalogAnalysis) analysis);
          case GQL -> new GqlFeatures((GqlAnalysis) analysis);
        });
  }

  /** The file as it is stored, analysed by itself; none if it could not be run either. */
  static Optional<ProgramFile> read(Path path) {
    SourceFile source;
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > Limits.DEFAULT.sourceBytes()) {
        return Optional.empty();
      }
      source =
          new SourceFile(path.toString(), path, TextDecoder.decode(Files.readAllBytes(path), path));
    } catch (IOException | InputException unreadable) {
      return Optional.empty();
    }
    String uri = path.toUri().toString();
    Document document = new Document(uri, uri, 0, Language.of(source), source);
    return Optional.of(
        of(
            document,
            document.language() == Language.GQL
                ? GqlAnalysis.of(source, ALONE)
                : DatalogAnalysis.of(source, ALONE)));
  }

  /** The same for all paths of one file. */
  static String idOf(Path path) {
    return Workspace.realPath(path).toString();
  }

  String id() {
    Path path = document.source().path();
    return path == null ? document.key() : idOf(path);
  }

  public SourceFile source() {
    return document.source();
  }

  public SymbolTable symbols() {
    return features.symbols();
  }

  public FileRange at(Span span) {
    return FileRange.of(document.uri(), document.source(), span);
  }

  List<FileRange> rangesOf(Symbol symbol, Predicate<Occurrence> wanted) {
    return symbols().occurrencesOf(symbol).stream()
        .filter(wanted)
        .map(found -> at(found.span()))
        .toList();
  }
}
