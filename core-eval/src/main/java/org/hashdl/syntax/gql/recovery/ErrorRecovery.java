package org.hashdl.syntax.gql.recovery;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.lex.TokenTypes;

/**
 * Repairs the tokens of a query, so that later phases only ever see whole trees. At an error it
 * completes the clause in the shortest way, and puts one {@code SKIPPED} token for the text up to
 * the next clause. It throws a {@link DiagnosticException} for text that is too ambiguous to read.
 */
public final class ErrorRecovery {
  private static final int MOST_REPORTED = 5;

  public final List<Token> repaired = new ArrayList<>();
  public final List<Span> damaged = new ArrayList<>();
  public final List<Diagnostic> diagnostics = new ArrayList<>();

  private Continuations next = Continuations.atStart();

  private final SourceFile source;
  private final List<? extends Token> tokens;
  private int position;
  private int clauseStart;

  /**
   * Whether the brackets stand as in the text, without which a later error may only follow from an
   * earlier.
   */
  private boolean inStep = true;

  public ErrorRecovery(SourceFile source, List<? extends Token> tokens) {
    this.source = source;
    this.tokens = tokens;
    this.clauseStart = tokens.isEmpty() ? 0 : tokens.get(0).getStartIndex();
    while (position < tokens.size()) {
      Token token = tokens.get(position);
      if (accept(token)) {
        clauseStart = startsClause(position) ? token.getStartIndex() : clauseStart;
        position++;
      } else {
        recover();
      }
    }
  }

  /** What may follow the tokens so far. */
  public Continuations next() {
    return next;
  }

  /** Completes the query. */
  public ErrorRecovery finish() {
    if (!next.allows(Token.EOF)) {
      recover();
      while (!next.allows(Token.EOF)) {
        insertShortest();
      }
    }
    return this;
  }

  private void recover() {
    if (inStep && diagnostics.size() < MOST_REPORTED) {
      diagnostics.add(new SyntaxError(source, tokens, position, next).explain());
    }
    int inserted = repaired.size();
    while (!insert(GqlLexer.SKIPPED)) {
      // NEXT may fit as a label too, which would lead nowhere.
      Continuations afterNext = next.after(GqlLexer.NEXT);
      if (afterNext != null && afterNext.allows(GqlLexer.SKIPPED)) {
        insert(GqlLexer.NEXT);
      } else if (next.allows(Token.EOF)) {
        position = tokens.size();
        break;
      } else {
        insertShortest();
      }
    }
    skip(repaired.subList(inserted, repaired.size()).stream().map(Token::getType).toList());
    damaged.add(new Span(clauseStart, Math.max(clauseStart, endOfTaken())));
  }

  /** Passes over the rest of the clause, and the brackets in it that were closed ahead of time. */
  private void skip(List<Integer> inserted) {
    long closedEarly = inserted.stream().filter(type -> type == GqlLexer.RBRACE).count();
    long balance = -inserted.stream().mapToInt(TokenTypes::nesting).sum();
    int opened = 0;
    for (; position < tokens.size(); position++) {
      int type = tokens.get(position).getType();
      boolean resumes = startsClause(position) || (type == GqlLexer.RBRACE && closedEarly == 0);
      if (opened == 0 && resumes && next.allows(type)) {
        break;
      }
      balance += TokenTypes.nesting(type);
      inStep &= type != GqlLexer.OPEN_QUOTE;
      if (type == GqlLexer.LBRACE) {
        opened++;
      } else if (type == GqlLexer.RBRACE && opened > 0) {
        opened--;
      } else if (type == GqlLexer.RBRACE && closedEarly > 0) {
        closedEarly--;
      }
    }
    inStep &= balance == 0 && position + 1 < tokens.size();
  }

  /** A keyword is taken for a name before a colon or a closing bracket, and after a colon. */
  private boolean startsClause(int index) {
    int after = Tokens.type(tokens, index + 1);
    return TokenTypes.startsClause(tokens.get(index).getType())
        && Tokens.type(tokens, index - 1) != GqlLexer.COLON
        && after != GqlLexer.COLON
        && after != GqlLexer.RPAREN
        && after != GqlLexer.RBRACKET;
  }

  private void insertShortest() {
    List<Integer> types = next.shortest().types();
    insert(types.contains(GqlLexer.WORD) ? GqlLexer.WORD : types.get(0));
  }

  /** Adds a token of no width. Its text is one that any kind of literal can be read from. */
  private boolean insert(int type) {
    CommonToken token = new CommonToken(type, type == GqlLexer.INTEGER ? "1" : "");
    token.setStartIndex(endOfTaken());
    token.setStopIndex(endOfTaken() - 1);
    return accept(token);
  }

  private int endOfTaken() {
    return position == 0 ? clauseStart : Tokens.span(tokens.get(position - 1)).end();
  }

  private boolean accept(Token token) {
    Continuations after = next.after(token.getType());
    if (after != null && after.isTooAmbiguous()) {
      throw new DiagnosticException(
          new SourceLimits(source, Limits.DEFAULT).outOfStack(Tokens.span(token)));
    }
    if (after != null) {
      next = after;
      repaired.add(token);
    }
    return after != null;
  }
}
