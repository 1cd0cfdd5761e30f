package org.hashdl.syntax.datalog;

import java.util.List;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;

/** The tokens of #Datalog, for an editor. */
public final class DatalogLexemes {
  private DatalogLexemes() {}

  /** In source order, without comments. */
  public static List<Lexeme> of(SourceFile source) {
    return Lexeme.of(Relexing.lex(source).tokens(), DatalogLexemes::kind);
  }

  private static Lexeme.Kind kind(int type) {
    return switch (type) {
      case DatalogLexer.NAME -> Lexeme.Kind.WORD;
      case DatalogLexer.KEY -> Lexeme.Kind.KEY;
      case DatalogLexer.PARAMETER -> Lexeme.Kind.PARAMETER;

      case DatalogLexer.DOT, DatalogLexer.IF, DatalogLexer.QUERY -> Lexeme.Kind.STOP;
      default -> TokenTypes.isReserved(type) ? Lexeme.Kind.KEYWORD : Lexeme.Kind.OTHER;
    };
  }
}
