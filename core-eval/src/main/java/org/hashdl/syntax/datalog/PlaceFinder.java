package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AMPERSAND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.ANY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BANG;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BAR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BLOCK_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.DOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EXISTS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FLOAT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INTEGER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LINE_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MALFORMED_NUMBER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PARAMETER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUOTED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.SHORTEST;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_STRING;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Place} of a cursor from the tokens of its statement. */
final class PlaceFinder {
  private final List<Token> tokens;
  private final int offset;

  /** The index of the word under the cursor, or else of the next token. */
  private final int at;

  private final boolean inWord;
  private final Brackets brackets;
  private final Brackets.Frame frame;
  private Span replaces;
  private @Nullable String owner;

  private PlaceFinder(List<Token> tokens, int offset) {
    this.tokens = tokens;
    this.offset = offset;
    int before = (int) tokens.stream().filter(token -> token.getStartIndex() < offset).count();
    Token last = tokens.get(before - 1);
    inWord = offset < span(before - 1).end() || (offset == span(before - 1).end() && canGrow(last));
    at = inWord ? before - 1 : before;
    replaces = inWord ? span(at) : new Span(offset, offset);
    brackets = Brackets.after(tokens, at);
    frame = brackets.top();
  }

  static Place find(SourceFile source, int offset) {
    List<Token> all = Lexemes.of(source);
    for (int i = 0; i < all.size() && all.get(i).getStartIndex() < offset; i++) {
      if (all.get(i).getStopIndex() + 1 >= offset && isInComment(all.get(i), offset)) {
        return outside(Place.Expect.NOTHING, offset);
      }
    }
    List<Token> statement = List.of();
    for (List<Token> piece : Splitter.split(source, all)) {
      if (piece.get(0).getStartIndex() < offset) {
        statement = piece;
      }
    }
    if (statement.isEmpty()) {
      return outside(Place.Expect.STATEMENT, offset);
    }
    int end = Lexemes.span(statement).end();
    int last = Lexemes.type(statement, statement.size() - 1);
    boolean ended =
        last == DOT || Lexemes.type(statement, 0) == RBRACE || Splitter.opensUpdate(statement);
    return ended && offset > end
        ? outside(Place.Expect.STATEMENT, offset)
        : new PlaceFinder(statement, offset).place();
  }

  private static Place outside(Place.Expect expect, int offset) {
    return new Place(expect, new Span(offset, offset), offset, null, null, false, false, List.of());
  }

  private static boolean isInComment(Token token, int offset) {
    Span span = Tokens.span(token);
    return switch (token.getType()) {
      case LINE_COMMENT, UNCLOSED_COMMENT -> span.start() < offset && offset <= span.end();
      case BLOCK_COMMENT -> span.start() < offset && offset < span.end();
      default -> false;
    };
  }

  private static boolean canGrow(Token token) {
    return switch (token.getType()) {
      case NAME, KEY, PARAMETER, INTEGER, FLOAT, MALFORMED_NUMBER, UNCLOSED_STRING, UNCLOSED_NAME ->
          true;
      default ->
          token.getText().equals("$")
              || (Lexemes.isReserved(token.getType()) && token.getText().length() > 1);
    };
  }

  private Place place() {
    Place.Expect expect = inWord ? inWord() : betweenWords();
    Zone zone = frame.owner.zone;
    return new Place(
        expect,
        replaces,
        span(0).start(),
        zone == Zone.NODE ? ElementKind.NODE : zone == Zone.EDGE ? ElementKind.EDGE : null,
        owner,
        zone == Zone.CONDITION,
        type(inWord ? at + 1 : at) == LPAREN
            && span(inWord ? at + 1 : at).start() == replaces.end(),
        names());
  }

  private Place.Expect inWord() {
    int type = type(at);
    String text = tokens.get(at).getText();
    if (Lexemes.isUnclosed(type)) {
      // It runs to the end of the line, over text that is not part of it.
      replaces = new Span(replaces.start(), offset);
    }
    if (text.startsWith(".")) {
      replaces = new Span(replaces.start() + 1, replaces.end());
      return key(at - 1);
    }
    if (text.startsWith("$")) {
      return Place.Expect.PARAMETER;
    }
    if (type == STRING || type == UNCLOSED_STRING) {
      return nameInString();
    }
    if (type == QUOTED_NAME || type == UNCLOSED_NAME) {
      return frame.inLabels ? inElement() : Place.Expect.NOTHING;
    }
    return type == NAME || Lexemes.isReserved(type) ? byContext() : Place.Expect.NOTHING;
  }

  private Place.Expect betweenWords() {
    if (type(at - 1) == DOT) {
      return span(at - 1).end() == offset ? key(at - 2) : Place.Expect.NOTHING;
    }
    Place.Expect string = nameInString();
    return string == Place.Expect.NOTHING || type(at) == STRING ? byContext() : string;
  }

  /** A key follows a variable, or {@code first} or {@code last} of one. */
  private Place.Expect key(int before) {
    boolean item =
        type(before) == RPAREN
            && type(before - 1) == NAME
            && type(before - 2) == LPAREN
            && type(before - 3) == NAME
            && Set.of("first", "last").contains(tokens.get(before - 3).getText());
    if (!item && type(before) != NAME) {
      return Place.Expect.NOTHING;
    }
    owner = tokens.get(item ? before - 1 : before).getText();
    return Place.Expect.KEY;
  }

  private Place.Expect nameInString() {
    if (frame.zone != Zone.ARGUMENTS || frame.commas != 1 || type(at - 1) != COMMA) {
      return Place.Expect.NOTHING;
    }
    owner =
        at - 2 == frame.opener + 1 && type(at - 2) == NAME ? tokens.get(at - 2).getText() : null;
    return switch (tokens.get(frame.opener - 1).getText()) {
      case "lab" -> Place.Expect.LABEL_STRING;
      case "prop" -> Place.Expect.KEY_STRING;
      default -> Place.Expect.NOTHING;
    };
  }

  private Place.Expect byContext() {
    int previous = type(at - 1);
    if (frame.zone.isElement()) {
      return inElement();
    }
    if (previous == HASH) {
      replaces = span(at - 1).through(replaces);
      return frame.zone == Zone.BODY ? Place.Expect.HASH_PREDICATE : Place.Expect.NOTHING;
    }
    if (frame.zone == Zone.HEAD) {
      return at == 0 ? Place.Expect.STATEMENT : Place.Expect.NOTHING;
    }
    if (brackets.atLiteralStart()) {
      return previous == NOT ? Place.Expect.NEGATED_LITERAL : Place.Expect.LITERAL;
    }
    if (frame.zone.isRegex()) {
      return previous == ANY
          ? Place.Expect.AFTER_ANY
          : previous == SHORTEST
              ? Place.Expect.AFTER_SHORTEST
              : Lexemes.isMode(previous) ? Place.Expect.NOTHING : Place.Expect.REGEX;
    }
    if (frame.zone == Zone.BOUNDS || previous == EXISTS) {
      return Place.Expect.NOTHING;
    }
    boolean inCondition = frame.owner.zone == Zone.CONDITION;
    if (Lexemes.endsOperand(previous) || previous == RBRACE) {
      if (frame.zone == Zone.ARGUMENTS || frame.zone == Zone.ENDS) {
        return Place.Expect.NOTHING;
      }
      if (!frame.owner.compared && (inCondition || previous != RPAREN)) {
        return Place.Expect.COMPARATOR;
      }
      return inCondition || type(0) != QUERY ? Place.Expect.CONNECTIVE : Place.Expect.NOTHING;
    }
    boolean starts =
        !frame.owner.compared && frame.zone != Zone.ARGUMENTS && !Lexemes.isArithmetic(previous);
    return inCondition && starts ? Place.Expect.CONDITION : Place.Expect.EXPRESSION;
  }

  private Place.Expect inElement() {
    int previous = type(at - 1);
    if (frame.inLabels) {
      boolean wanted =
          previous == COLON
              || previous == BAR
              || previous == AMPERSAND
              || previous == BANG
              || previous == LPAREN;
      return wanted ? Place.Expect.LABEL : Place.Expect.NOTHING;
    }
    return previous == NAME ? Place.Expect.COLON_AND_LABEL : Place.Expect.ELEMENT;
  }

  private List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    Brackets all = new Brackets(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      if (type(i) == NAME && type(i + 1) != LPAREN && !all.top().inLabels && !(inWord && i == at)) {
        names.add(tokens.get(i).getText());
      }
      all.advance();
    }
    names.remove("_");
    return List.copyOf(names);
  }

  private int type(int index) {
    return Lexemes.type(tokens, index);
  }

  private Span span(int index) {
    return Tokens.span(tokens.get(index));
  }
}
