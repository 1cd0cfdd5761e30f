package org.hashdl.syntax.datalog.lex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.misc.Pair;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.StatementCache;
import org.hashdl.syntax.SourceCharStream;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;

/**
 * An incremental lexer: it lexes only the lines that differ from the last version of a file. That
 * is sound because the lexer has no modes, and looks beyond a token's end only as far as the end of
 * its line.
 */
public final class IncrementalLexer {
  /** What the parser reads of a text, and the comments between. */
  public record Result(List<Token> tokens, List<Token> comments) {}

  /** A text, and the type, start and end of each of its tokens, one after another. */
  private record Lexed(String text, int[] tokens) {}

  private static final int TYPE = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int STRIDE = 3;

  private IncrementalLexer() {}

  public static Result lex(SourceFile source) {
    SourceCharStream chars = new SourceCharStream(source.text());
    DatalogLexer lexer = new DatalogLexer(chars);
    lexer.removeErrorListeners();
    StatementCache<Lexed> cache = new StatementCache<>(source, Limits.DEFAULT, Lexed.class);
    Lexed last = cache.get("");
    Lexed now = relex(source, lexer, last == null ? new Lexed("", new int[0]) : last);
    cache.put("", now);
    cache.commit();

    Pair<TokenSource, CharStream> origin = new Pair<>(lexer, chars);
    int[] all = now.tokens();
    List<Token> tokens = new ArrayList<>(all.length / STRIDE);
    List<Token> comments = new ArrayList<>();
    for (int i = 0; i < all.length; i += STRIDE) {
      int type = all[i + TYPE];
      List<Token> into = TokenTypes.isComment(type) ? comments : tokens;
      into.add(
          new CommonToken(origin, type, Token.DEFAULT_CHANNEL, all[i + START], all[i + END] - 1));
    }
    findCheapestBy(tokens);
    return new Result(tokens, comments);
  }

  /** Two names never stand side by side, so these two need not be reserved. */
  private static void findCheapestBy(List<Token> tokens) {
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).getType() == DatalogLexer.NAME
          && tokens.get(i - 1).getType() == DatalogLexer.NAME
          && tokens.get(i).getText().equals("by")
          && tokens.get(i - 1).getText().equals("cheapest")) {
        ((CommonToken) tokens.get(i - 1)).setType(DatalogParser.CHEAPEST);
        ((CommonToken) tokens.get(i)).setType(DatalogParser.BY);
      }
    }
  }

  private static Lexed relex(SourceFile source, DatalogLexer lexer, Lexed last) {
    String text = source.text();
    if (text.equals(last.text())) {
      return last;
    }
    int[] old = last.tokens();
    int prefix = commonPrefix(text, last.text());
    int lineStart = source.lines().lineSpan(source.lines().lineOf(prefix)).start();
    int next = 0;
    while (next < old.length && old[next + END] < lineStart) {
      next += STRIDE;
    }
    IntArrayList found = new IntArrayList(old.length + 16 * STRIDE);
    found.addElements(0, old, 0, next);
    lexer.getInputStream().seek(next == 0 ? 0 : old[next - STRIDE + END]);

    int unchangedFrom = text.length() - commonSuffix(text, last.text(), prefix);
    int moved = text.length() - last.text().length();
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      int start = token.getStartIndex();
      while (next < old.length && old[next + START] + moved < start) {
        next += STRIDE;
      }
      if (start >= unchangedFrom && next < old.length && old[next + START] + moved == start) {
        for (; next < old.length; next += STRIDE) {
          add(found, old[next + TYPE], old[next + START] + moved, old[next + END] + moved);
        }
        break;
      }
      add(found, token.getType(), start, token.getStopIndex() + 1);
    }
    return new Lexed(text, found.toIntArray());
  }

  private static void add(IntArrayList tokens, int type, int start, int end) {
    tokens.add(type);
    tokens.add(start);
    tokens.add(end);
  }

  private static int commonPrefix(String a, String b) {
    int most = Math.min(a.length(), b.length());
    int length = 0;
    while (length < most && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }

  private static int commonSuffix(String a, String b, int prefix) {
    int most = Math.min(a.length(), b.length()) - prefix;
    int length = 0;
    while (length < most
        && a.charAt(a.length() - 1 - length) == b.charAt(b.length() - 1 - length)) {
      length++;
    }
    return length;
  }
}
