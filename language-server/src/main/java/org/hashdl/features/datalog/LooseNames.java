package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.datalog.DatalogLexemes;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Term;

/** Tells from their neighbours what the names are that a syntax error has kept out of the tree. */
final class LooseNames {
  /** Gives a variable the meaning that its name has in its part of the statement. */
  interface Resolver {
    Occurrence occurrence(Term.Variable variable);
  }

  private LooseNames() {}

  static List<Occurrence> in(
      SourceFile source, Span statement, List<Occurrence> known, Resolver variables) {
    Set<Integer> ends = known.stream().map(found -> found.span().end()).collect(Collectors.toSet());
    SourceFile piece = new SourceFile(source.name(), null, source.text(statement));
    List<Lexeme> lexemes = DatalogLexemes.of(piece);
    List<Occurrence> loose = new ArrayList<>();
    boolean inLabels = false;
    for (int i = 0; i < lexemes.size(); i++) {
      Lexeme lexeme = lexemes.get(i);
      String text = piece.text(lexeme.span());
      Span span =
          new Span(
              statement.start() + lexeme.span().start(), statement.start() + lexeme.span().end());
      String before = i == 0 ? "" : piece.text(lexemes.get(i - 1).span());
      inLabels =
          before.equals(":") || before.equals("&") || (inLabels && continuesLabels(before, text));
      if (ends.contains(span.end())) {
        continue;
      }
      if (lexeme.kind() == Lexeme.Kind.KEY) {
        loose.add(
            Occurrence.of(
                Symbol.Kind.KEY,
                text.substring(1).replace("`", ""),
                new Span(span.start() + 1, span.end()),
                false));
      } else if (lexeme.kind() == Lexeme.Kind.PARAMETER) {
        loose.add(Occurrence.of(Symbol.Kind.PARAMETER, text.substring(1), span, false));
      } else if (lexeme.kind() == Lexeme.Kind.WORD && !text.equals("_")) {
        boolean called =
            i + 1 < lexemes.size() && piece.text(lexemes.get(i + 1).span()).equals("(");
        if (inLabels) {
          loose.add(Occurrence.of(Symbol.Kind.LABEL, text, span, false));
        } else if (called || before.equals("#")) {
          loose.add(
              Occurrence.of(kindOfCallee(text, Function.byId(text) != null), text, span, false));
        } else {
          loose.add(variables.occurrence(new Term.Variable(text, span)));
        }
      }
    }
    return loose;
  }

  private static boolean continuesLabels(String before, String text) {
    return List.of("|", "!", "(").contains(before) || text.equals("|");
  }

  static Symbol.Kind kindOfCallee(String name, boolean isFunction) {
    return isFunction || GraphRelation.byId(name).isPresent()
        ? Symbol.Kind.BUILT_IN
        : Symbol.Kind.PREDICATE;
  }
}
