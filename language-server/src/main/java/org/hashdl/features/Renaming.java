package org.hashdl.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;

/** What can be renamed, and the edits that rename a variable without changing what a file means. */
public final class Renaming {
  private Renaming() {}

  /**
   * The name at an offset.
   *
   * @throws Refusal if there is none, or it is not the program's own
   */
  public static Occurrence target(SymbolTable table, int offset) {
    Occurrence found = table.at(offset).orElse(null);
    if (found == null) {
      throw new RenameException("only predicates and variables can be renamed");
    }
    Symbol symbol = found.symbol();
    String reason =
        switch (symbol.kind()) {
          case PREDICATE -> null;
          case VARIABLE ->
              table.occurrencesOf(symbol).stream()
                      .anyMatch(other -> other.span().equals(symbol.declaration()))
                  ? null
                  : "is a column that is named by its text; give it a name with `AS`";
          case BUILT_IN -> "is built in";
          case PARAMETER ->
              "is a parameter, which gets its value by that name from outside the program";
          case LABEL -> "is a label, which is part of a graph's data";
          case KEY -> "is a key, which is part of a graph's data";
        };
    if (reason != null) {
      throw new RenameException(Wording.code(symbol.name()) + " " + reason);
    }
    return found;
  }

  /** What kind of token a new name is; {@code OTHER} if it is not exactly one. */
  public static Lexeme.Kind kindOf(String name, Function<SourceFile, List<Lexeme>> lexer) {
    List<Lexeme> lexemes = lexer.apply(new SourceFile("", null, name));
    boolean one = lexemes.size() == 1 && lexemes.get(0).span().equals(new Span(0, name.length()));
    return one ? lexemes.get(0).kind() : Lexeme.Kind.OTHER;
  }

  /** The edits that write a name over each occurrence of a symbol. */
  public static List<Diagnostic.Edit> edits(SymbolTable table, Symbol symbol, String spelling) {
    return table.occurrencesOf(symbol).stream()
        .map(occurrence -> new Diagnostic.Edit(occurrence.span(), spelling))
        .toList();
  }

  /**
   * Renames a variable. Scopes are the checker's business, so the result is analysed again, and
   * each name in it must then mean what it meant before.
   *
   * @throws Refusal if it would not
   */
  public static List<Diagnostic.Edit> ofVariable(
      LanguageFeatures before,
      Symbol variable,
      String name,
      Function<String, LanguageFeatures> analyse) {
    List<Diagnostic.Edit> edits =
        new ArrayList<>(edits(before.symbols(), variable, before.validateNewName(variable, name)));
    edits.addAll(before.extraRenameEdits(variable));
    edits.sort(Comparator.comparingInt(edit -> edit.span().start()));
    LanguageFeatures after = analyse.apply(apply(before.analysis().source().text(), edits));
    requireSameBindings(before.symbols(), after.symbols(), edits, name);
    if (!before.columnCounts().equals(after.columnCounts())) {
      throw new RenameException(
          "with the name " + Wording.code(name) + ", the result would have other columns");
    }
    List<Code> known = new ArrayList<>(errors(before).map(Diagnostic::code).toList());
    for (Diagnostic error : errors(after).toList()) {
      if (!known.remove(error.code())) {
        throw new RenameException(
            "with the name %s, line %d would have an error: %s"
                .formatted(Wording.code(name), error.location().line(), error.message()));
      }
    }
    return edits;
  }

  private static Stream<Diagnostic> errors(LanguageFeatures file) {
    return file.analysis().diagnostics().stream().filter(Diagnostic::isError);
  }

  private static void requireSameBindings(
      SymbolTable before, SymbolTable after, List<Diagnostic.Edit> edits, String name) {
    Map<Integer, Symbol> meanings = new HashMap<>();
    after.occurrences().forEach(found -> meanings.put(found.span().start(), found.symbol()));
    Map<Symbol, Symbol> forward = new HashMap<>();
    Map<Symbol, Symbol> backward = new HashMap<>();
    int passed = 0;
    int shift = 0;
    for (Occurrence old : before.occurrences()) {
      while (passed < edits.size() && edits.get(passed).span().end() <= old.span().start()) {
        Diagnostic.Edit edit = edits.get(passed++);
        shift += edit.replacement().length() - (edit.span().end() - edit.span().start());
      }
      Symbol was = old.symbol();
      Symbol now = meanings.get(old.span().start() + shift);
      int line = before.source().lineNumber(old.span().start());
      if (now == null || now.kind() != was.kind()) {
        throw new RenameException(
            "%s would not be read as a variable in line %d".formatted(Wording.code(name), line));
      }
      if (!forward.computeIfAbsent(was, first -> now).equals(now)
          || !backward.computeIfAbsent(now, first -> was).equals(was)) {
        throw new RenameException(
            "there is a variable %s already, and in line %d one would capture the other"
                .formatted(Wording.code(name), line));
      }
    }
  }

  /** The text after edits that do not overlap. */
  public static String apply(String text, List<Diagnostic.Edit> edits) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Diagnostic.Edit edit :
        edits.stream().sorted(Comparator.comparingInt(each -> each.span().start())).toList()) {
      result.append(text, copied, edit.span().start()).append(edit.replacement());
      copied = edit.span().end();
    }
    return result.append(text, copied, text.length()).toString();
  }
}
