package org.hashdl.features.datalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;

/** Classifies, by the tokens beside them, the names that a syntax error kept out of the tree. */
final class UnparsedNames {
  /** Gives a variable the meaning that its name has in its part of the statement. */
  interface Resolver {
    Occurrence occurrence(Expression.Variable variable);
  }

  private UnparsedNames() {}

  static List<Occurrence> in(
      SourceFile source, Span statement, List<Occurrence> known, Resolver variables) {
    Set<Integer> ends = known.stream().map(found -> found.span().end()).collect(Collectors.toSet());
    SourceFile piece = new SourceFile(source.name(), null, source.text(statement));
    List<Lexeme> lexemes = DatalogSyntax.lexemes(piece);
    List<Occurrence> loose = new ArrayList<>();
    boolean inLabels = false;
    for (int i = 0; i < lexemes.size(); i++) {
      Lexeme lexeme = lexemes.get(i);
      String text = piece.text(lexeme.span());
      int start = statement.start() + lexeme.span().start();
      Span span = new Span(start, start + text.length());
      String before = i == 0 ? "" : piece.text(lexemes.get(i - 1).span());
      inLabels =
          before.equals(":") || before.equals("&") || (inLabels && continuesLabels(before, text));
      if (ends.contains(span.end())) {
        continue;
      }
      if (lexeme.kind() == Lexeme.Kind.KEY) {
        Span key = new Span(start + 1, span.end());
        loose.add(Occurrence.of(Symbol.Kind.KEY, text.substring(1).replace("`", ""), key, false));
      } else if (lexeme.kind() == Lexeme.Kind.PARAMETER) {
        loose.add(Occurrence.of(Symbol.Kind.PARAMETER, text.substring(1), span, false));
      } else if (lexeme.kind() == Lexeme.Kind.WORD && !text.equals("_")) {
        boolean called =
            i + 1 < lexemes.size() && piece.text(lexemes.get(i + 1).span()).equals("(");
        if (inLabels) {
          loose.add(Occurrence.of(Symbol.Kind.LABEL, text, span, false));
        } else if (called || before.equals("#")) {
          loose.add(Occurrence.of(kindOfCallee(text), text, span, false));
        } else {
          loose.add(variables.occurrence(new Expression.Variable(text, span)));
        }
      }
    }
    return loose;
  }

  /** The braces after each {@code exists}, outer ones first; if never closed, up to the end. */
  static List<Span> existsBlocks(SourceFile source, Span statement) {
    SourceFile piece = new SourceFile(source.name(), null, source.text(statement));
    List<Span> blocks = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    String before = "";
    for (Lexeme lexeme : DatalogSyntax.lexemes(piece)) {
      String text = piece.text(lexeme.span());
      int at = statement.start() + lexeme.span().start();
      if (text.equals("{") && (before.equals("exists") || before.equals("∃"))) {
        open.push(blocks.size());
        blocks.add(new Span(at, statement.end()));
      } else if (text.equals("{")) {
        open.push(-1);
      } else if (text.equals("}") && !open.isEmpty()) {
        int block = open.pop();
        if (block >= 0) {
          blocks.set(block, new Span(blocks.get(block).start(), at));
        }
      }
      before = text;
    }
    return blocks;
  }

  private static boolean continuesLabels(String before, String text) {
    return List.of("|", "!", "(").contains(before) || text.equals("|");
  }

  static Symbol.Kind kindOfCallee(String name) {
    return DatalogFunction.byId(name) != null || GraphRelation.byId(name).isPresent()
        ? Symbol.Kind.BUILT_IN
        : Symbol.Kind.PREDICATE;
  }
}
