package org.hashdl.features.run;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Analysis;
import org.hashdl.check.Statement;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Finds the statements that the editor offers to run, in code lenses and at the cursor. */
public final class RunTargets {
  private RunTargets() {}

  /** The statements that get a lens: a predicate gets one, at its first rule. */
  public static List<Statement> withLens(Analysis analysis) {
    Set<String> predicates = new HashSet<>();
    return analysis.statements().stream()
        .filter(
            statement ->
                statement.kind() != Statement.Kind.RULE || predicates.add(statement.name()))
        .toList();
  }

  /** The statement at an offset, or else the first that reaches into the offset's line. */
  public static Optional<Statement> at(Analysis analysis, int offset) {
    LineIndex lines = analysis.source().lines();
    Span line = lines.lineSpan(lines.lineOf(offset));
    List<Statement> onLine =
        analysis.statements().stream()
            .filter(
                statement ->
                    statement.span().start() <= line.end() && statement.span().end() > line.start())
            .toList();
    return onLine.stream()
        .filter(statement -> statement.span().start() <= offset && offset < statement.span().end())
        .findFirst()
        .or(() -> onLine.stream().findFirst());
  }

  /** The title of a run of a statement, or of the whole file if that is null. */
  public static String title(@Nullable Statement statement) {
    if (statement == null) {
      return "Run file";
    }
    return switch (statement.kind()) {
      case QUERY -> "Run query";
      case RULE -> "Run " + statement.name();
      case UPDATE -> "Run update";
    };
  }
}
