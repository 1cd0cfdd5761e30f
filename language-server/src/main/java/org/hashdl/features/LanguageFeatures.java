package org.hashdl.features;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.hashdl.check.Analysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/** All that editor features ask of a language about one analysed file. */
public interface LanguageFeatures {
  /** An inferred kind, such as "list of edges", to be shown at an offset. */
  record KindHint(int offset, String kind) {
    /** The hint for a description such as "a node"; none if that says nothing. */
    public static Optional<KindHint> of(int offset, String description) {
      return Optional.of(description)
          .filter(text -> text.matches("an? .*") && !text.endsWith("a value"))
          .map(text -> text.replaceAll("(^|(?<= or )|(?<=, ))an? ", "").replace("`", ""))
          .map(text -> new KindHint(offset, text));
    }
  }

  /**
   * Where a label or key comes from.
   *
   * @param definitions the places in this file that give it
   * @param graph the name of the graph that is read, or null for the default graph
   */
  record Provenance(List<Span> definitions, Input input, @Nullable String graph) {}

  /** Whether the graph that a file reads has a label or key. */
  enum Input {
    HAS_IT,
    MAY_HAVE_IT,
    IS_NOT_THE_SOURCE;

    /** What some shapes of that graph say about a label or key. */
    public static Input of(Collection<Schema.Shape> shapes, Symbol symbol) {
      boolean label = symbol.kind() == Symbol.Kind.LABEL;
      for (Schema.Shape shape : shapes) {
        if (label ? shape.labels().contains(symbol.name()) : shape.key(symbol.name()) != null) {
          return HAS_IT;
        }
      }
      return shapes.stream().anyMatch(shape -> label ? shape.openLabels() : shape.openKeys())
          ? MAY_HAVE_IT
          : IS_NOT_THE_SOURCE;
    }
  }

  Analysis analysis();

  SymbolTable symbols();

  /** The completions at an offset, best first. */
  List<Completion> complete(int offset);

  Optional<Hover> hover(int offset);

  List<OutlineEntry> outline();

  List<Lexeme> lexemes();

  /** The spans of the syntax tree's nodes around an offset, in any order. */
  List<Span> nodesAround(int offset);

  /** The statements and blocks, and their parts that are worth folding by themselves. */
  List<Span> blocks();

  List<KindHint> kindHints();

  /** What is called by the word at a span, which an opening parenthesis follows. */
  Optional<Signature> signature(Span word);

  /** For the label or key that starts at an offset; at the end of the text, in the final graph. */
  Provenance provenance(Symbol symbol, int offset);

  /**
   * How a new name for a symbol is written.
   *
   * @throws Refusal if the symbol cannot have that name
   */
  String validateNewName(Symbol symbol, String name);

  /** What must be added when a variable is renamed, so that other names stay as they are. */
  default List<Diagnostic.Edit> extraRenameEdits(Symbol variable) {
    return List.of();
  }

  /** The number of columns of each result, which no rename may change. */
  List<Integer> columnCounts();
}
