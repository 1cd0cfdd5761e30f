package org.hashdl.syntax;

import java.nio.charset.StandardCharsets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Checks one file against the {@link Limits}. A failure throws a {@link DiagnosticException}. */
public record SourceLimits(SourceFile source, Limits limits) {
  public void checkSize() {
    String text = source.text();
    long most = limits.sourceBytes();
    if (text.length() > most
        || (text.length() * 3L > most && text.getBytes(StandardCharsets.UTF_8).length > most)) {
      throw new DiagnosticException(tooLarge());
    }
  }

  public Diagnostic tooLarge() {
    String message = "this file is larger than the limit of " + limits.sourceBytes() + " bytes";
    return exceeded(new Span(0, 0), message, "sourceBytes").diagnostic();
  }

  /** Call this while building a tree, where each operator of a chain is one level more. */
  public void checkDepth(int depth, Span at) {
    if (depth > limits.nesting()) {
      String message = "brackets and operators nest deeper than the limit of " + limits.nesting();
      throw exceeded(at, message, "nesting");
    }
  }

  /** Reads the decimal digits of a repetition bound. */
  public int repetition(String digits, Span at) {
    int zeros = 0;
    while (zeros < digits.length() - 1 && digits.charAt(zeros) == '0') {
      zeros++;
    }
    String significant = digits.substring(zeros);
    if (significant.length() > 10 || Long.parseLong(significant) > limits.repetition()) {
      String message = "this repetition bound is above the limit of " + limits.repetition();
      throw exceeded(at, message, "repetition");
    }
    return Integer.parseInt(significant);
  }

  /** For a {@link StackOverflowError}, which a raised nesting limit can let through. */
  public Diagnostic outOfStack(Span at) {
    return Diagnostic.of(Code.LIMIT_EXCEEDED, source.at(at), "this nests too deeply to be read")
        .withHelp("split it into smaller parts");
  }

  private DiagnosticException exceeded(Span at, String message, String key) {
    return new DiagnosticException(
        Diagnostic.of(Code.LIMIT_EXCEEDED, source.at(at), message)
            .withHelp("raise `limits." + key + "` in hashdl.json"));
  }
}
