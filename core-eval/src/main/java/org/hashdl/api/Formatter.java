package org.hashdl.api;

import java.nio.file.Path;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.formats.io.InputException;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.format.DatalogFormatter;
import org.hashdl.syntax.format.Layout;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.format.GqlFormatter;
import org.jspecify.annotations.Nullable;

/**
 * Formats programs of both languages. It changes only white space, and leaves a statement with a
 * syntax error as it is.
 */
public final class Formatter {
  private Formatter() {}

  public static String format(String text, Language language) {
    return format(new SourceFile("<text>", null, text), language, Limits.DEFAULT);
  }

  public static String format(SourceFile source, Language language, Limits limits) {
    return apply(
        source.text(), edits(source, language, limits, new Span(0, source.text().length())));
  }

  /** The changes, in the order of the text, to the statements that reach into a range. */
  public static List<Diagnostic.Edit> edits(
      SourceFile source, Language language, Limits limits, Span range) {
    if (source.text().length() > limits.sourceBytes()) {
      return List.of();
    }
    return DeepStack.call(
        () -> {
          Layout layout = layout(source, language, limits);
          List<Diagnostic.Edit> edits = layout.edits(range);
          if (edits.isEmpty()) {
            return edits;
          }
          // Next to a syntax error, even white space can change how the text is read.
          SourceFile result = new SourceFile(source.name(), null, apply(source.text(), edits));
          return layout.readsLike(layout(result, language, limits)) ? edits : List.of();
        });
  }

  /** Why the statements that {@link #format} leaves alone cannot be read. */
  public static List<Diagnostic> syntaxErrors(SourceFile source, Language language, Limits limits) {
    List<Diagnostic> found =
        DeepStack.call(
            () ->
                switch (language) {
                  case DATALOG -> DatalogSyntax.parse(source, limits).diagnostics();
                  case GQL -> GqlSyntax.parse(source, limits).diagnostics();
                });
    return found.stream().filter(Diagnostic::isError).toList();
  }

  /** The limits that hold for a file, or for standard input if it is null. */
  public static Limits limitsFor(@Nullable Path file) {
    Path folder =
        file == null
            ? Path.of("").toAbsolutePath()
            : file.toAbsolutePath().normalize().resolveSibling("");
    try {
      return ProgramFiles.settings(folder, Host.NONE).sourceLimits();
    } catch (InputException reportedByCheck) {
      return Limits.DEFAULT;
    }
  }

  static Layout layout(SourceFile source, Language language, Limits limits) {
    return switch (language) {
      case DATALOG -> DatalogFormatter.layout(source, limits);
      case GQL -> GqlFormatter.layout(source, limits);
    };
  }

  static String apply(String text, List<Diagnostic.Edit> edits) {
    StringBuilder result = new StringBuilder(text.length());
    int done = 0;
    for (Diagnostic.Edit edit : edits) {
      result.append(text, done, edit.span().start()).append(edit.replacement());
      done = edit.span().end();
    }
    return result.append(text, done, text.length()).toString();
  }
}
