package org.hashdl.features;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/**
 * How a predicate or function is called.
 *
 * @param result what follows the closing parenthesis
 * @param repeats whether the last parameter takes any number of arguments
 */
public record Signature(
    String name, List<String> parameters, String result, boolean repeats, Markup documentation) {
  private static final String SEPARATOR = ", ";

  /** A call that is being written, and the index of the argument at the cursor. */
  public record Call(Signature signature, int argument) {}

  private static final class Bracket {
    final @Nullable Span callee;
    int commas;

    Bracket(@Nullable Span callee) {
      this.callee = callee;
    }
  }

  /** The innermost known call around an offset. It is found from tokens, and may be unclosed. */
  public static Optional<Call> at(LanguageFeatures file, int offset) {
    String text = file.analysis().source().text();
    Deque<Bracket> open = new ArrayDeque<>();
    Span word = null;
    for (Lexeme lexeme : file.lexemes()) {
      if (lexeme.span().end() > offset) {
        break;
      }
      Lexeme.Kind kind = lexeme.kind();
      if (kind == Lexeme.Kind.OPEN) {
        open.push(new Bracket(text.charAt(lexeme.span().start()) == '(' ? word : null));
      } else if (kind == Lexeme.Kind.CLOSE) {
        open.poll();
      } else if (kind == Lexeme.Kind.COMMA && !open.isEmpty()) {
        open.element().commas++;
      } else if (kind == Lexeme.Kind.STOP && !isDotOfKey(text, lexeme.span(), offset)) {
        open.clear();
      }
      word = kind == Lexeme.Kind.WORD || kind == Lexeme.Kind.KEYWORD ? lexeme.span() : null;
    }
    return open.stream()
        .flatMap(
            bracket ->
                Optional.ofNullable(bracket.callee)
                    .flatMap(file::signature)
                    .map(found -> found.call(bracket.commas))
                    .stream())
        .findFirst();
  }

  /** In {@code sum(z.} the key is yet to come. */
  private static boolean isDotOfKey(String text, Span stop, int offset) {
    return stop.end() == offset && text.charAt(stop.start()) == '.';
  }

  private Call call(int commas) {
    return new Call(this, repeats ? Math.min(commas, parameters.size() - 1) : commas);
  }

  public String label() {
    return name + "(" + String.join(SEPARATOR, parameters) + ")" + result;
  }

  /** Where each parameter stands in the label. */
  public List<Span> parameterSpans() {
    List<Span> spans = new ArrayList<>();
    int start = name.length() + 1;
    for (String parameter : parameters) {
      spans.add(new Span(start, start + parameter.length()));
      start += parameter.length() + SEPARATOR.length();
    }
    return spans;
  }
}
