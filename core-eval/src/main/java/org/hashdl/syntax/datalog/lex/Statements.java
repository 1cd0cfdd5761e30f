package org.hashdl.syntax.datalog.lex;

import java.lang.ref.WeakReference;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.StatementCache;

/** The tokens of a file, cut into statements, and its comments. */
public record Statements(List<List<Token>> pieces, List<Token> comments) {
  private record Note(String text, WeakReference<Statements> statements) {}

  /** With tokens of its own, which the parser may number. */
  public static Statements of(SourceFile source) {
    IncrementalLexer.Result lexed = IncrementalLexer.lex(source);
    Statements fresh =
        new Statements(StatementSplitter.split(source, lexed.tokens()), lexed.comments());
    StatementCache<Note> cache = new StatementCache<>(source, Limits.DEFAULT, Note.class);
    cache.put("", new Note(source.text(), new WeakReference<>(fresh)));
    cache.commit();
    return fresh;
  }

  /**
   * For a caller that only reads them: those that the parser has just had, if they are still there.
   */
  public static Statements shared(SourceFile source) {
    Note note = new StatementCache<>(source, Limits.DEFAULT, Note.class).get("");
    Statements known =
        (note != null && note.text().equals(source.text())) ? note.statements().get() : null;
    return known != null ? known : of(source);
  }
}
