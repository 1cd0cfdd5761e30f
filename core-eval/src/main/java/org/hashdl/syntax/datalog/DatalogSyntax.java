package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IMPORT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INPUT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UPDATE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Limits;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Memory;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.jspecify.annotations.Nullable;

/** Parses #Datalog, statement by statement. */
public final class DatalogSyntax {
  /** The tree of a rule, or without a head of a query, that had no syntax error. */
  private record Parsed(int start, @Nullable Atom head, List<Body> bodies) {
    Parsed movedTo(int offset) {
      Shift shift = new Shift(offset - start);
      return offset == start
          ? this
          : new Parsed(offset, head == null ? null : shift.atom(head), shift.bodies(bodies));
    }
  }

  private final SourceFile source;
  private final SourceLimits limits;
  private final TreeBuilder builder;
  private final Salvage salvage;
  private final Memory<Parsed> memory;
  private final List<Item> items = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final TreeMap<Integer, Span> comments = new TreeMap<>();
  private @Nullable Span input;
  private @Nullable Span firstRule;

  private DatalogSyntax(SourceFile source, Limits limits) {
    this.source = source;
    this.limits = new SourceLimits(source, limits);
    this.builder = new TreeBuilder(this.limits);
    this.salvage = new Salvage(source, builder);
    this.memory = new Memory<>(source, limits, Parsed.class);
  }

  public static Program parse(SourceFile source, Limits limits) {
    DatalogSyntax syntax = new DatalogSyntax(source, limits);
    try {
      syntax.limits.checkSize();
      syntax.file();
      syntax.memory.close();
    } catch (DiagnosticException tooLarge) {
      syntax.diagnostics.add(tooLarge.diagnostic());
    }
    return new Program(
        source,
        List.copyOf(syntax.items),
        List.copyOf(syntax.comments.values()),
        List.copyOf(syntax.diagnostics));
  }

  private void file() {
    List<Token> tokens = Lexemes.of(source);
    for (Token token : tokens) {
      if (Lexemes.isComment(token)) {
        comments.put(token.getStartIndex(), Tokens.span(token));
      }
    }
    List<List<Token>> pieces = Splitter.split(source, tokens);
    int next = 0;
    while (next < pieces.size()) {
      if (Splitter.opensUpdate(pieces.get(next))) {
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
        && !Splitter.opensUpdate(pieces.get(end))) {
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
    Span header = Lexemes.span(pieces.get(opening));
    if (pieces.get(opening).get(0).getType() != UPDATE) {
      diagnostics.add(
          error(header, "a block begins with `update {`")
              .withFix("Change to `update {`", List.of(new Diagnostic.Edit(header, "update {"))));
    } else if (pieces.get(opening).size() == 1) {
      diagnostics.add(error(header, "expected `{` after `update`"));
    } else if (!closed
        && !swallowsTheRest(pieces.subList(opening, Math.min(end + 1, pieces.size())))) {
      int after = Lexemes.span(last).end();
      diagnostics.add(
          error(header, "this `update` block is never closed")
              .withHelp("add `}` after its last rule")
              .withFix("Add `}`", List.of(new Diagnostic.Edit(new Span(after, after), "\n}"))));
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
        new Item.Update(List.copyOf(rules), damaged, keyword, keyword.through(Lexemes.span(last))));
    items.addAll(strays);
    return closed ? end + 1 : end;
  }

  private static boolean closes(List<Token> piece) {
    return piece.get(0).getType() == RBRACE;
  }

  private static boolean belongsInUpdate(List<Token> piece) {
    return GraphRelation.byId(piece.get(0).getText()).isPresent();
  }

  /** An unclosed string or comment may hold the closing brace, and is then the one mistake. */
  private static boolean swallowsTheRest(List<List<Token>> pieces) {
    return pieces.stream()
        .flatMap(List::stream)
        .anyMatch(token -> Lexemes.isUnclosed(token.getType()) && token.getText().contains("}"));
  }

  private Optional<Item> statement(List<Token> tokens) {
    Span span = Lexemes.span(tokens);
    int first = tokens.get(0).getType();
    if (first == RBRACE) {
      diagnostics.add(error(span, "this `}` closes no `update` block"));
      return Optional.empty();
    }
    if (first == QUERY) {
      return read(span, () -> query(tokens, span)).or(() -> Optional.of(salvage.query(tokens)));
    }
    if ((first == INPUT || first == IMPORT) && Lexemes.type(tokens, 1) != LPAREN) {
      return withPath(tokens, span);
    }
    String doc = docAbove(span.start());
    Optional<Item> rule = read(span, () -> rule(tokens, span, doc));
    if (firstRule == null && rule.isPresent()) {
      firstRule = span;
    }
    return rule.or(() -> Optional.ofNullable(salvage.rule(tokens, doc)));
  }

  private Query query(List<Token> tokens, Span span) {
    Parsed parsed =
        recallOrParse(
            span, () -> new Parsed(span.start(), null, List.of(builder.query(tokens).body())));
    return new Query(parsed.bodies().get(0), false, span);
  }

  private Rule rule(List<Token> tokens, Span span, String doc) {
    Parsed parsed =
        recallOrParse(
            span,
            () -> {
              Rule rule = builder.rule(tokens, doc);
              return new Parsed(span.start(), rule.head(), rule.bodies());
            });
    return new Rule(
        source,
        Objects.requireNonNull(parsed.head()),
        parsed.bodies(),
        Rule.Damage.NONE,
        doc,
        span);
  }

  private Parsed recallOrParse(Span span, Supplier<Parsed> parser) {
    String text = source.text(span);
    Parsed known = memory.recall(text);
    Parsed parsed = known == null ? parser.get() : known.movedTo(span.start());
    memory.note(text, parsed);
    return parsed;
  }

  private Optional<Item> withPath(List<Token> tokens, Span span) {
    boolean isInput = tokens.get(0).getType() == INPUT;
    Span keyword = Tokens.span(tokens.get(0));
    if (isInput && input != null) {
      diagnostics.add(
          error(keyword, "a program has only one `input`")
              .withRelated(source.at(input), "the first is here")
              .withHelp("to read several files as one graph, name their folder"));
      return Optional.empty();
    }
    Optional<Item> item = read(span, () -> pathItem(isInput, builder.path(tokens), span));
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
        Lexemes.type(tokens, 1) == STRING
            ? Salvage.attempt(() -> builder.string(tokens.get(1)))
            : null;
    return item.or(() -> Optional.of(pathItem(isInput, path, span)));
  }

  private static Item pathItem(boolean isInput, @Nullable Name path, Span span) {
    return isInput ? new Item.Input(path, span) : new Item.Import(path, span);
  }

  private Optional<Item> read(Span span, Supplier<Item> reader) {
    try {
      return Optional.of(reader.get());
    } catch (DiagnosticException mistake) {
      diagnostics.add(mistake.diagnostic());
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(limits.outOfStack(span));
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
    return Diagnostic.of(Code.SYNTAX, source.at(span), message);
  }
}
