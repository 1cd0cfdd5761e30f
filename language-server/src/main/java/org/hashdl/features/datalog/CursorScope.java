package org.hashdl.features.datalog;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.syntax.datalog.ast.Item;
import org.jspecify.annotations.Nullable;

/** The stage, the body and the regex around a cursor. */
final class CursorScope {
  private final int offset;
  private final @Nullable ClauseModel clause;
  private int stage;
  private boolean inUpdate;

  /** Takes the offset at which the cursor's statement starts, and that of the cursor. */
  CursorScope(DatalogAnalysis analysis, int statement, int offset) {
    this.offset = offset;
    List<ClauseModel> branches = analysis.clausesAt(statement);
    clause =
        branches.stream()
            .reduce((earlier, later) -> later.body().span().start() <= offset ? later : earlier)
            .orElse(null);
    String text = analysis.source().text();
    for (Stage each : analysis.stages()) {
      Item.Update update = each.update();
      stage = each.index();
      if (update == null || statement <= update.span().start()) {
        break;
      }
      boolean closed = text.charAt(update.span().end() - 1) == '}';
      inUpdate =
          statement < update.span().end()
              || (!closed
                  && text.substring(update.span().end(), statement).isBlank()
                  && clause == null);
      if (inUpdate) {
        break;
      }
    }
  }

  int stage() {
    return stage;
  }

  boolean inUpdate() {
    return inUpdate;
  }

  /** The graph that the graph predicates mean here. */
  int graph() {
    return inUpdate ? stage + 1 : stage;
  }

  Optional<ClauseModel> clause() {
    return Optional.ofNullable(clause);
  }

  /** The innermost regex around the cursor, or else that of the pattern being typed. */
  Optional<ClauseModel.Regex> regex() {
    return clause().stream()
        .flatMap(body -> body.regexes().stream())
        .filter(
            regex ->
                regex.exists() == null
                    ? regex.pattern().span().start() < offset
                    : regex.exists().span().touches(offset) && offset < regex.exists().span().end())
        .reduce((outer, inner) -> inner);
  }

  /** The variables that an expression sees here. */
  Map<String, NameScope.Binding> variables(boolean inCondition) {
    return (inCondition
            ? regex().map(ClauseModel.Regex::marks)
            : clause().map(ClauseModel::variables))
        .map(NameScope::bindings)
        .orElse(Map.of());
  }
}
