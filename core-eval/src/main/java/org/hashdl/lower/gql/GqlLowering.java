package org.hashdl.lower.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.diagnostic.Severity;
import org.hashdl.lower.Selection;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Plan;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.Value;

/**
 * Turns a checked GQL file into a plan. Names are resolved from the first clause on; the steps are
 * then made from the last clause back, since they depend on what is read later.
 */
public final class GqlLowering {
  private final GqlAnalysis analysis;
  private final Map<String, Value> parameters;
  private final Tuning tuning;
  private final Set<String> askedOrigins = new HashSet<>();
  private final List<Supplier<Plan.Query>> queries = new ArrayList<>();
  private boolean showsRows;

  private GqlLowering(GqlAnalysis analysis, Map<String, Value> parameters, Tuning tuning) {
    this.tuning = tuning;
    this.analysis = analysis;
    this.parameters = parameters;
  }

  /**
   * The plan of an analysis without errors. A query that cannot be run fails when its turn comes.
   *
   * @param parameters the values known for {@code $} names, some of which shape a search
   * @throws IllegalArgumentException with a message for the user, if predicates are selected
   */
  public static Plan lower(
      GqlAnalysis analysis, Selection selection, Map<String, Value> parameters) {
    return lower(analysis, selection, parameters, Tuning.DEFAULT);
  }

  public static Plan lower(
      GqlAnalysis analysis, Selection selection, Map<String, Value> parameters, Tuning tuning) {
    if (selection instanceof Selection.Predicates) {
      throw new IllegalArgumentException("a GQL file has no predicates to show");
    }
    return new GqlLowering(analysis, parameters, tuning).plan(selection);
  }

  private Plan plan(Selection selection) {
    List<Program.Item> entries = analysis.program().items();
    int chosen =
        selection instanceof Selection.One one
            ? analysis.statements().indexOf(one.statement())
            : -1;
    int count = chosen >= 0 ? chosen + 1 : entries.size();
    for (int i = 0; i < count; i++) {
      if (i == chosen || selection instanceof Selection.Everything) {
        add(entries.get(i), true);
      } else {
        addEffectsOf(entries.get(i));
      }
    }
    // Backward, so that a CREATE knows of every later `@`.
    Deque<Plan.Query> planned = new ArrayDeque<>();
    for (int i = queries.size() - 1; i >= 0; i--) {
      planned.addFirst(queries.get(i).get());
    }
    if (!showsRows && count > 0 && !(selection instanceof Selection.GraphOnly)) {
      planned.add(summary(entries.get(count - 1)));
    }
    return Plan.of(List.copyOf(planned), tuning);
  }

  /** Only what later queries can tell: the graph that it selects, and what it does to it. */
  private void addEffectsOf(Program.Item entry) {
    Query query = entry.query();
    if (QueryEffects.changesGraph(entry)) {
      add(entry, false);
      return;
    }
    Clause use = QueryEffects.lastUse(query);
    if (use != null) {
      add(new Program.Item(new Query(List.of(use), query.span()), List.of(), List.of()), false);
    }
  }

  private void add(Program.Item entry, boolean wanted) {
    Location location = analysis.source().at(entry.query().span());
    Supplier<Plan.Query> pending;
    try {
      pending = pending(entry, wanted, location);
    } catch (DiagnosticException error) {
      pending = () -> failing(error, location);
    }
    queries.add(pending);
  }

  private Supplier<Plan.Query> pending(Program.Item entry, boolean wanted, Location location) {
    if (!entry.unsupported().isEmpty()) {
      throw new DiagnosticException(
          entry.unsupported().get(0).diagnostic(analysis.source()).withSeverity(Severity.ERROR));
    }
    QueryContext context =
        new QueryContext(analysis, parameters, askedOrigins, tuning, new HashMap<>());
    Pipeline pipeline = ClauseLowering.lower(entry.query(), context, SlotScope.NONE);
    if (!wanted) {
      pipeline.continueWith(pipeline.scope());
    }
    Map<String, Slot> result = pipeline.conclude();
    List<Plan.Column> columns = new ArrayList<>();
    result.forEach((title, slot) -> columns.add(new Plan.Column(title, slot.name())));
    showsRows |= !columns.isEmpty();
    return () -> {
      LaterUses demand = new LaterUses(columns.stream().map(Plan.Column::variable).toList(), true);
      try {
        return new Plan.Query(pipeline.steps(demand), columns, 0, !columns.isEmpty(), location);
      } catch (DiagnosticException error) {
        return failing(error, location);
      }
    };
  }

  private static Plan.Query failing(DiagnosticException error, Location location) {
    return new Plan.Query(
        List.of(new TableStep.Fail(error.diagnostic())), List.of(), 0, false, location);
  }

  private Plan.Query summary(Program.Item last) {
    return new Plan.Query(
        List.of(new TableStep.Summary("kind", "labels", "count")),
        Stream.of("kind", "labels", "count").map(name -> new Plan.Column(name, name)).toList(),
        0,
        true,
        analysis.source().at(last.query().span()));
  }
}
