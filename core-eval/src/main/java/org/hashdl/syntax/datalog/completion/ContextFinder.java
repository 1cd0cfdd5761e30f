package org.hashdl.syntax.datalog.completion;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.completion.CompletionContext.Expect;
import org.hashdl.syntax.datalog.lex.StatementSplitter;
import org.hashdl.syntax.datalog.lex.Statements;
import org.hashdl.syntax.datalog.lex.TokenTypes;
import org.hashdl.syntax.datalog.recovery.BracketStack;
import org.hashdl.syntax.datalog.recovery.Construct;
import org.hashdl.syntax.datalog.recovery.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Works out the {@link CompletionContext} of a cursor from the tokens of its statement. */
final class ContextFinder {
  private final List<Token> tokens;
  private final int offset;

  /** The index of the word under the cursor, or else of the next token. */
  private final int at;

  private final boolean inWord;
  private final BracketStack brackets;
  private final BracketStack.Frame frame;
  private Span replaces;
  private @Nullable String owner;

  private ContextFinder(List<Token> tokens, int offset) {
    this.tokens = tokens;
    this.offset = offset;
    int before = (int) tokens.stream().filter(token -> token.getStartIndex() < offset).count();
    Token last = tokens.get(before - 1);
    inWord = offset < span(before - 1).end() || (offset == span(before - 1).end() && canGrow(last));
    at = inWord ? before - 1 : before;
    replaces = inWord ? span(at) : new Span(offset, offset);
    brackets = BracketStack.after(tokens, at);
    frame = brackets.top();
  }

  static CompletionContext find(SourceFile source, int offset) {
    Statements lexed = Statements.shared(source);
    if (lexed.comments().stream()
        .anyMatch(c -> Tokens.isInComment(source.text(), Tokens.span(c), offset))) {
      return outside(Expect.NOTHING, offset);
    }
    List<Token> statement = List.of();
    for (List<Token> piece : lexed.pieces()) {
      if (piece.get(0).getStartIndex() < offset) {
        statement = piece;
      }
    }
    if (statement.isEmpty()) {
      return outside(Expect.STATEMENT, offset);
    }
    int end = Tokens.span(statement).end();
    int last = Tokens.type(statement, statement.size() - 1);
    if (last == DatalogLexer.UNCLOSED_COMMENT
        && offset > statement.get(statement.size() - 1).getStartIndex()) {
      return outside(Expect.NOTHING, offset);
    }
    boolean ended =
        last == DatalogLexer.DOT
            || Tokens.type(statement, 0) == DatalogLexer.RBRACE
            || StatementSplitter.opensUpdate(statement);
    return ended && offset > end
        ? outside(Expect.STATEMENT, offset)
        : new ContextFinder(statement, offset).context();
  }

  private static CompletionContext outside(Expect expect, int offset) {
    return new CompletionContext(
        expect, new Span(offset, offset), offset, null, null, false, false, List.of());
  }

  private static boolean canGrow(Token token) {
    return switch (token.getType()) {
      case DatalogLexer.NAME,
          DatalogLexer.KEY,
          DatalogLexer.PARAMETER,
          DatalogLexer.INTEGER,
          DatalogLexer.FLOAT,
          DatalogLexer.MALFORMED_NUMBER,
          DatalogLexer.UNCLOSED_STRING,
          DatalogLexer.UNCLOSED_NAME,
          DatalogParser.CHEAPEST,
          DatalogParser.BY ->
          true;
      default ->
          token.getText().equals("$")
              || (TokenTypes.isReserved(token.getType()) && token.getText().length() > 1);
    };
  }

  private CompletionContext context() {
    Expect expect = inWord ? inWord() : betweenWords();
    Construct kind = frame.owner.kind;
    return new CompletionContext(
        expect,
        replaces,
        span(0).start(),
        kind == Construct.NODE
            ? ElementKind.NODE
            : kind == Construct.EDGE ? ElementKind.EDGE : null,
        owner,
        kind == Construct.CONDITION || kind == Construct.COST,
        type(inWord ? at + 1 : at) == DatalogLexer.LPAREN
            && span(inWord ? at + 1 : at).start() == replaces.end(),
        names());
  }

  private Expect inWord() {
    int type = type(at);
    String text = tokens.get(at).getText();
    if (TokenTypes.isUnclosed(type)) {
      // It runs to the end of the line, over text that is not part of it.
      replaces = new Span(replaces.start(), offset);
    }
    if (text.startsWith(".")) {
      replaces = new Span(replaces.start() + 1, replaces.end());
      return key(at - 1);
    }
    if (text.startsWith("$")) {
      return Expect.PARAMETER;
    }
    if (type == DatalogLexer.STRING || type == DatalogLexer.UNCLOSED_STRING) {
      return nameInString();
    }
    if (type == DatalogLexer.QUOTED_NAME || type == DatalogLexer.UNCLOSED_NAME) {
      return frame.inLabels ? inElement() : Expect.NOTHING;
    }
    return type == DatalogLexer.NAME || TokenTypes.isReserved(type) ? byContext() : Expect.NOTHING;
  }

  private Expect betweenWords() {
    if (type(at - 1) == DatalogLexer.DOT) {
      return span(at - 1).end() == offset ? key(at - 2) : Expect.NOTHING;
    }
    Expect string = nameInString();
    return string == Expect.NOTHING || type(at) == DatalogLexer.STRING ? byContext() : string;
  }

  /** A key follows a variable, or {@code first} or {@code last} of one. */
  private Expect key(int before) {
    boolean item =
        type(before) == DatalogLexer.RPAREN
            && type(before - 1) == DatalogLexer.NAME
            && type(before - 2) == DatalogLexer.LPAREN
            && type(before - 3) == DatalogLexer.NAME
            && Set.of("first", "last").contains(tokens.get(before - 3).getText());
    if (!item && type(before) != DatalogLexer.NAME) {
      return Expect.NOTHING;
    }
    owner = tokens.get(item ? before - 1 : before).getText();
    return Expect.KEY;
  }

  private Expect nameInString() {
    if (frame.kind != Construct.ARGUMENTS
        || frame.commas != 1
        || type(at - 1) != DatalogLexer.COMMA) {
      return Expect.NOTHING;
    }
    owner =
        at - 2 == frame.opener + 1 && type(at - 2) == DatalogLexer.NAME
            ? tokens.get(at - 2).getText()
            : null;
    return switch (tokens.get(frame.opener - 1).getText()) {
      case "lab" -> Expect.LABEL_STRING;
      case "prop" -> Expect.KEY_STRING;
      default -> Expect.NOTHING;
    };
  }

  private Expect byContext() {
    int previous = type(at - 1);
    if (frame.kind.isElement()) {
      return inElement();
    }
    if (previous == DatalogLexer.HASH) {
      replaces = span(at - 1).through(replaces);
      return frame.kind == Construct.BODY ? Expect.HASH_PREDICATE : Expect.NOTHING;
    }
    if (frame.kind == Construct.HEAD) {
      return at == 0 ? Expect.STATEMENT : Expect.NOTHING;
    }
    if (brackets.atLiteralStart()) {
      return previous == DatalogLexer.NOT ? Expect.NEGATED_LITERAL : Expect.LITERAL;
    }
    if (frame.owner.kind == Construct.COST) {
      return !TokenTypes.endsOperand(previous)
          ? Expect.EXPRESSION
          : frame.kind == Construct.COST ? Expect.AFTER_SELECTOR : Expect.NOTHING;
    }
    if (previous == DatalogLexer.NAME
        && tokens.get(at - 1).getText().equals("cheapest")
        && BracketStack.after(tokens, at - 1).atLiteralStart()) {
      return Expect.AFTER_CHEAPEST;
    }
    if (frame.kind.isRegex()) {
      return previous == DatalogLexer.ANY
          ? Expect.AFTER_ANY
          : previous == DatalogLexer.SHORTEST
              ? Expect.AFTER_SELECTOR
              : TokenTypes.isMode(previous) ? Expect.NOTHING : Expect.REGEX;
    }
    if (frame.kind == Construct.BOUNDS || previous == DatalogLexer.EXISTS) {
      return Expect.NOTHING;
    }
    boolean inCondition = frame.owner.kind == Construct.CONDITION;
    if (TokenTypes.endsOperand(previous) || previous == DatalogLexer.RBRACE) {
      if (frame.kind == Construct.ARGUMENTS || frame.kind == Construct.ENDS) {
        return Expect.NOTHING;
      }
      if (!frame.owner.compared && (inCondition || previous != DatalogLexer.RPAREN)) {
        return Expect.COMPARATOR;
      }
      return inCondition || type(0) != DatalogLexer.QUERY ? Expect.CONNECTIVE : Expect.NOTHING;
    }
    boolean starts =
        !frame.owner.compared
            && frame.kind != Construct.ARGUMENTS
            && !TokenTypes.isArithmetic(previous);
    return inCondition && starts ? Expect.CONDITION : Expect.EXPRESSION;
  }

  private Expect inElement() {
    int previous = type(at - 1);
    if (frame.inLabels) {
      boolean wanted =
          SyntaxError.isOneOf(
              previous,
              DatalogLexer.COLON,
              DatalogLexer.BAR,
              DatalogLexer.AMPERSAND,
              DatalogLexer.BANG,
              DatalogLexer.LPAREN);
      return wanted ? Expect.LABEL : Expect.NOTHING;
    }
    return previous == DatalogLexer.NAME ? Expect.COLON_AND_LABEL : Expect.ELEMENT;
  }

  private List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    BracketStack all = new BracketStack(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      if (type(i) == DatalogLexer.NAME
          && type(i + 1) != DatalogLexer.LPAREN
          && !all.top().inLabels
          && !(inWord && i == at)) {
        names.add(tokens.get(i).getText());
      }
      all.advance();
    }
    names.remove("_");
    return List.copyOf(names);
  }

  private int type(int index) {
    return Tokens.type(tokens, index);
  }

  private Span span(int index) {
    return Tokens.span(tokens.get(index));
  }
}
