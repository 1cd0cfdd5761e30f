package org.hashdl.syntax.datalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Limits;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.source.StatementCache;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.syntax.datalog.lex.IncrementalLexer;
import org.hashdl.syntax.datalog.lex.StatementSplitter;
import org.hashdl.syntax.datalog.lex.Statements;
import org.hashdl.syntax.datalog.lex.TokenTypes;
import org.hashdl.syntax.datalog.parse.AstBuilder;
import org.hashdl.syntax.datalog.recovery.ErrorRecovery;
import org.hashdl.syntax.datalog.recovery.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Parses #Datalog, statement by statement. It never fails, whatever the text. */
public final class DatalogSyntax {
  private final SourceFile source;
  private final SourceLimits limits;
  private final AstBuilder builder;
  private final ErrorRecovery recovery;
  private final StatementCache<AstBuilder.Parsed> cache;
  private final List<Item> items = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final TreeMap<Integer, Span> comments = new TreeMap<>();
  private @Nullable Span input;
  private @Nullable Span firstRule;

  private DatalogSyntax(SourceFile source, Limits limits) {
    this.source = source;
    this.limits = new SourceLimits(source, limits);
    this.builder = new AstBuilder(this.limits);
    this.recovery = new ErrorRecovery(source, builder);
    this.cache = new StatementCache<>(source, limits, AstBuilder.Parsed.class);
  }

  public static Program parse(SourceFile source, Limits limits) {
    DatalogSyntax syntax = new DatalogSyntax(source, limits);
    try {
      syntax.limits.checkSize();
      syntax.file();
      syntax.cache.commit();
    } catch (DiagnosticException tooLarge) {
      syntax.diagnostics.add(tooLarge.diagnostic());
    }
    return new Program(
        source,
        List.copyOf(syntax.items),
        List.copyOf(syntax.comments.values()),
        List.copyOf(syntax.diagnostics));
  }

  /** The tokens for an editor, without comments. */
  public static List<Lexeme> lexemes(SourceFile source) {
    return Lexeme.of(IncrementalLexer.lex(source).tokens(), TokenTypes::kind);
  }

  private void file() {
    Statements lexed = Statements.of(source);
    lexed
        .comments()
        .forEach(comment -> comments.put(comment.getStartIndex(), Tokens.span(comment)));
    List<List<Token>> pieces = lexed.pieces();
    int next = 0;
    while (next < pieces.size()) {
      if (StatementSplitter.opensUpdate(pieces.get(next))) {
        next = update(pieces, next);
      } else {
        statement(pieces.get(next++)).ifPresent(items::add);
      }
    }
  }

  /** Reads the block that opens at a piece, and returns the index of the piece after it. */
  private int update(List<List<Token>> pieces, int opening) {
    int end = opening + 1;
    while (end < pieces.size()
        && !closes(pieces.get(end))
        && !StatementSplitter.opensUpdate(pieces.get(end))) {
      end++;
    }
    boolean closed = end < pieces.size() && closes(pieces.get(end));
    if (!closed) {
      end = opening + 1;
      while (end < pieces.size() && belongsInUpdate(pieces.get(end))) {
        end++;
      }
    }
    List<Token> last = pieces.get(closed ? end : end - 1);
    Span header = Tokens.span(pieces.get(opening));
    if (pieces.get(opening).get(0).getType() != DatalogLexer.UPDATE) {
      diagnostics.add(
          Messages.withReplacement(error(header, "a block begins with `update {`"), "update {"));
    } else if (pieces.get(opening).size() == 1) {
      diagnostics.add(error(header, "expected `{` after `update`"));
    } else if (!closed
        && !hidesClosingBrace(pieces.subList(opening, Math.min(end + 1, pieces.size())))) {

      diagnostics.add(
          error(header, "this `update` block is never closed")
              .withHelp("add `}` after its last rule")
              .withFix("Add `}`", List.of(Messages.append(Tokens.span(last), "\n}"))));
    }
    List<Rule> rules = new ArrayList<>();
    List<Item> strays = new ArrayList<>();
    for (List<Token> piece : pieces.subList(opening + 1, end)) {
      int before = diagnostics.size();
      Item item = statement(piece).orElse(null);
      if (item instanceof Rule rule) {
        rules.add(rule);
      } else if (item != null) {
        diagnostics.subList(before, diagnostics.size()).clear();
        diagnostics.add(
            error(Tokens.span(piece.get(0)), "an `update` block holds only rules")
                .withHelp("move this statement out of the block"));
        strays.add(
            item instanceof Query query ? new Query(query.body(), true, query.span()) : item);
      }
    }
    Span keyword = Tokens.span(pieces.get(opening).get(0));
    boolean damaged = !closed || rules.size() < end - opening - 1;
    items.add(
        new Item.Update(List.copyOf(rules), damaged, keyword, keyword.through(Tokens.span(last))));
    items.addAll(strays);
    return closed ? end + 1 : end;
  }

  private static boolean closes(List<Token> piece) {
    return piece.get(0).getType() == DatalogLexer.RBRACE;
  }

  private static boolean belongsInUpdate(List<Token> piece) {
    return GraphRelation.byId(piece.get(0).getText()).isPresent();
  }

  /** An unclosed string or comment may hold the closing brace, and is then the one mistake. */
  private static boolean hidesClosingBrace(List<List<Token>> pieces) {
    return pieces.stream()
        .flatMap(List::stream)
        .anyMatch(token -> TokenTypes.isUnclosed(token.getType()) && token.getText().contains("}"));
  }

  private Optional<Item> statement(List<Token> tokens) {
    Span span = Tokens.span(tokens);
    int first = tokens.get(0).getType();
    if (first == DatalogLexer.RBRACE) {
      diagnostics.add(error(span, "this `}` closes no `update` block"));
      return Optional.empty();
    }
    if (first == DatalogLexer.QUERY) {
      return read(tokens, () -> ruleOrQuery(tokens, ""))
          .or(() -> Optional.of(recovery.query(tokens)));
    }
    if ((first == DatalogLexer.INPUT || first == DatalogLexer.IMPORT)
        && Tokens.type(tokens, 1) != DatalogLexer.LPAREN) {
      return withPath(tokens, span);
    }
    String doc = docAbove(span.start());
    Optional<Item> rule = read(tokens, () -> ruleOrQuery(tokens, doc));
    if (firstRule == null && rule.isPresent()) {
      firstRule = span;
    }
    return rule.or(() -> Optional.ofNullable(recovery.rule(tokens, doc)));
  }

  /** A statement whose text is as in the last version of the file is not parsed again. */
  private Item ruleOrQuery(List<Token> tokens, String doc) {
    Span span = Tokens.span(tokens);
    String text = source.text(span);
    AstBuilder.Parsed known = cache.get(text);
    AstBuilder.Parsed parsed =
        known == null ? builder.ruleOrQuery(tokens) : known.movedTo(span.start());
    cache.put(text, parsed);
    return parsed.head() == null
        ? new Query(parsed.bodies().get(0), false, span)
        : new Rule(source, parsed.head(), parsed.bodies(), Rule.Damage.NONE, doc, span);
  }

  private Optional<Item> withPath(List<Token> tokens, Span span) {
    boolean isInput = tokens.get(0).getType() == DatalogLexer.INPUT;
    Span keyword = Tokens.span(tokens.get(0));
    if (isInput && input != null) {
      diagnostics.add(
          error(keyword, "a program has only one `input`")
              .withRelated(source.at(input), "the first is here")
              .withHelp("to read several files as one graph, name their folder"));
      return Optional.empty();
    }
    Optional<Item> item = read(tokens, () -> pathItem(isInput, builder.path(tokens), span));
    if (isInput) {
      input = span;
      if (item.isPresent() && firstRule != null) {
        diagnostics.add(
            error(keyword, "`input` must come before every rule")
                .withRelated(source.at(firstRule), "the first rule is here")
                .withHelp("move it to the top of the file")
                .withFix(
                    "Move it to the top of the file",
                    List.of(
                        new Diagnostic.Edit(new Span(0, 0), source.text(span) + "\n"),
                        new Diagnostic.Edit(span, ""))));
      }
    }
    Name path =
        Tokens.type(tokens, 1) == DatalogLexer.STRING
            ? ErrorRecovery.attempt(() -> builder.string(tokens.get(1)))
            : null;
    return item.or(() -> Optional.of(pathItem(isInput, path, span)));
  }

  private static Item pathItem(boolean isInput, @Nullable Name path, Span span) {
    return isInput ? new Item.Input(path, span) : new Item.Import(path, span);
  }

  private Optional<Item> read(List<Token> tokens, Supplier<Item> reader) {
    try {
      return Optional.of(reader.get());
    } catch (RecognitionException failure) {
      diagnostics.add(
          new SyntaxError(source, tokens, failure.getOffendingToken().getTokenIndex()).explain());
    } catch (DiagnosticException mistake) {
      diagnostics.add(mistake.diagnostic());
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(limits.outOfStack(Tokens.span(tokens)));
    }
    return Optional.empty();
  }

  /** The text of the {@code ///} lines in the run of comment lines directly above an offset. */
  private String docAbove(int offset) {
    LineIndex lines = source.lines();
    Deque<String> doc = new ArrayDeque<>();
    int below = offset;
    for (Span comment : comments.headMap(offset, false).descendingMap().values()) {
      int lineStart = lines.lineSpan(lines.lineOf(comment.start())).start();
      if (lines.lineOf(comment.end()) != lines.lineOf(below) - 1
          || !isBlank(comment.end(), below)
          || !isBlank(lineStart, comment.start())) {
        break;
      }
      String text = source.text(comment);
      if (text.startsWith("///") && !text.startsWith("////")) {
        doc.addFirst(text.substring(3).strip());
      }
      below = comment.start();
    }
    return String.join("\n", doc);
  }

  private boolean isBlank(int start, int end) {
    String text = source.text();
    for (int i = end - 1; i >= start; i--) {
      if (!Character.isWhitespace(text.charAt(i)) && text.charAt(i) != '\uFEFF') {
        return false;
      }
    }
    return true;
  }

  private Diagnostic error(Span span, String message) {
    return Messages.error(source, span, message);
  }
}
