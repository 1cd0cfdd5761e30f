package org.hashdl.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.lex.Quoting;
import org.jspecify.annotations.Nullable;

/** Turns an {@link InputProblem} in a file into a diagnostic. */
record InputDiagnostics(Path directory, DataLineCache dataLines) {

  /** How messages name a file: from the working directory, if it is below that. */
  String name(@Nullable Path file) {
    if (file == null) {
      return "<input>";
    }
    boolean below = file.startsWith(directory) && !file.equals(directory);
    return (below ? directory.relativize(file) : file).toString();
  }

  /** The error, placed where a program names the file, or in the file itself if none does. */
  Diagnostic error(InputProblem problem, @Nullable Location naming) {
    return diagnostic("cannot read ", problem, naming);
  }

  Diagnostic remark(InputProblem problem, Severity severity, @Nullable Location naming) {
    return diagnostic("in ", problem, naming).withSeverity(severity);
  }

  private Diagnostic diagnostic(String opening, InputProblem problem, @Nullable Location naming) {
    String line = problem.line() > 0 ? ", line " + problem.line() : "";
    String message = opening + "`" + name(problem.file()) + "`" + line + ": " + problem.cause();
    Location place = place(problem);
    Diagnostic diagnostic =
        Diagnostic.of(Code.UNREADABLE_INPUT, naming == null ? place : naming, message);
    Path file = problem.file();
    if (naming != null && (problem.line() > 0 || (file != null && Files.isRegularFile(file)))) {
      diagnostic = diagnostic.withRelated(place, problem.cause());
    }
    if (naming != null && problem.meant() != null && file != null) {
      diagnostic = withRespelling(diagnostic, String.valueOf(file.getFileName()), problem.meant());
    }
    return problem.help() == null ? diagnostic : diagnostic.withHelp(problem.help());
  }

  /**
   * Adds the fix for a misspelt file, if the program itself spells it and no escapes are needed.
   */
  private static Diagnostic withRespelling(Diagnostic diagnostic, String wrong, String meant) {
    Location path = diagnostic.location();
    String written = path.text();
    boolean bare = written.equals(wrong);
    int at = written.lastIndexOf(wrong);
    if (!meant.matches("[^\"'`\\\\\\p{Cntrl}]+")
        || !(bare || (at > 0 && at + wrong.length() == written.length() - 1))) {
      return diagnostic;
    }
    String text =
        !bare
            ? written.substring(0, at) + meant + written.substring(at + wrong.length())
            : Quoting.quoteVariable(meant).equals(meant) ? meant : '"' + meant + '"';
    return diagnostic.withFix(
        "Change to " + Wording.code(text), List.of(new Diagnostic.Edit(path.span(), text)));
  }

  private Location place(InputProblem problem) {
    Path file = problem.file();
    String text = dataLines.of(problem);
    int line = (int) Math.max(1, Math.min(problem.line(), Integer.MAX_VALUE - 1));
    int column = problem.column();
    Span span =
        column > 0 && column <= text.length()
            ? new Span(column - 1, column)
            : new Span(0, text.length());
    return SourceFile.excerpt(name(file), file, line, text).at(span);
  }
}
