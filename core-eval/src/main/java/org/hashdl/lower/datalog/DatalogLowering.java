package org.hashdl.lower.datalog;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.lower.Selection;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** Turns a checked #Datalog program into a plan. */
public final class DatalogLowering {
  private final DatalogAnalysis analysis;
  private final SourceFile source;
  private final PredicateLowering predicates;
  private final int lastStage;

  private DatalogLowering(DatalogAnalysis analysis, Tuning tuning) {
    this.analysis = analysis;
    source = analysis.source();
    predicates = new PredicateLowering(analysis, tuning);
    lastStage = analysis.stages().size() - 1;
  }

  /**
   * The plan for some results of a program without errors.
   *
   * @param wantsGraph whether the final graph is needed, whatever is selected
   * @throws IllegalArgumentException if the selection names no predicate of the program
   */
  public static Plan lower(DatalogAnalysis analysis, Selection selection, boolean wantsGraph) {
    return lower(analysis, selection, wantsGraph, Tuning.DEFAULT);
  }

  public static Plan lower(
      DatalogAnalysis analysis, Selection selection, boolean wantsGraph, Tuning tuning) {
    DatalogLowering lowering = new DatalogLowering(analysis, tuning);
    List<Plan.Query> queries = lowering.queries(selection);
    boolean whole =
        wantsGraph
            || selection instanceof Selection.Everything
            || selection instanceof Selection.GraphOnly;
    int stageCount =
        whole ? lowering.lastStage : queries.stream().mapToInt(Plan.Query::stage).max().orElse(0);
    List<Plan.Stage> stages = IntStream.range(0, stageCount).mapToObj(lowering::stage).toList();
    return new Plan(analysis.input(), lowering.predicates.plan(), stages, queries, tuning);
  }

  private List<Plan.Query> queries(Selection selection) {
    if (selection instanceof Selection.Predicates named) {
      return named.names().stream().map(name -> rowsOf(name, null)).toList();
    }
    if (selection instanceof Selection.One one) {
      Span span = one.statement().span();
      return switch (one.statement().kind()) {
        case QUERY -> written(query -> query.span().start() == span.start());
        case RULE -> List.of(rowsOf(one.statement().name(), source.at(span)));
        case UPDATE ->
            IntStream.range(0, lastStage)
                .filter(stage -> updateOf(stage).span().start() == span.start())
                .mapToObj(stage -> summary(stage + 1, source.at(span)))
                .toList();
      };
    }
    if (selection instanceof Selection.GraphOnly) {
      return List.of();
    }
    List<Plan.Query> written = written(query -> true);
    return written.isEmpty() ? withoutQueries() : written;
  }

  private List<Plan.Query> withoutQueries() {
    if (lastStage > 0) {
      return List.of(summary(lastStage, updateOf(lastStage - 1)));
    }
    List<Rule> rules = analysis.stages().get(0).rules();
    Optional<Rule> last =
        rules.stream()
            .reduce((earlier, later) -> isOwn(earlier) && !isOwn(later) ? earlier : later);
    return List.of(
        last.map(rule -> rowsOf(rule.head().name().text(), null))
            .orElseGet(() -> summary(0, source.at(new Span(0, 0)))));
  }

  private List<Plan.Query> written(Predicate<Query> chosen) {
    return analysis.stages().stream()
        .flatMap(
            stage ->
                stage.queries().stream().filter(chosen).map(query -> query(query, stage.index())))
        .toList();
  }

  private Plan.Query query(Query query, int stage) {
    List<String> columns = query.columns();
    List<Expression> head =
        columns.stream()
            .<Expression>map(name -> new Expression.Variable(name, query.span()))
            .toList();
    Location location = source.at(query.span());
    BodyLowering body =
        new BodyLowering(
            new BodyLowering.Context(source, stage, false, predicates), head, query.body());
    List<Step> steps =
        List.of(
            body.rule(location).body(),
            new TableStep.Distinct(columns, predicates.formsOf(List.of(body))));
    return new Plan.Query(steps, columnsNamed(columns), stage, true, location);
  }

  /**
   * All rows of {@code A} or {@code #A}, reported at a place or else at the predicate's first rule.
   */
  private Plan.Query rowsOf(String title, @Nullable Location place) {
    boolean hashed = title.startsWith("#");
    Definition definition = analysis.definition(hashed ? title.substring(1) : title);
    if (definition == null) {
      List<String> names = analysis.definitions().stream().map(Definition::name).toList();
      throw new IllegalArgumentException(
          "the program defines no predicate `"
              + title
              + "`"
              + (names.isEmpty() ? "" : "; it has " + String.join(", ", names)));
    }
    List<String> columns = columnTitles(definition, hashed);
    Relation.Key key = new Relation.Key(definition.name(), List.of());
    predicates.demand(key.name());
    Location location =
        place != null
            ? place
            : definition.rules().stream()
                .filter(this::isOwn)
                .map(Rule::location)
                .findFirst()
                .orElseGet(() -> source.at(new Span(0, 0)));
    return new Plan.Query(
        List.of(new RowStep.Scan(key, hashed, columns, Map.of())),
        columnsNamed(columns),
        definition.stage(),
        true,
        location);
  }

  /** Each column is named as in the first head that has a variable there. */
  private static List<String> columnTitles(Definition definition, boolean hashed) {
    Set<String> titles = new LinkedHashSet<>();
    for (int column = 0; column < definition.arity(); column++) {
      int place = column;
      addUnique(
          titles,
          definition.rules().stream()
              .map(rule -> rule.head().arguments().get(place))
              .filter(Expression.Variable.class::isInstance)
              .map(term -> ((Expression.Variable) term).name())
              .findFirst()
              .orElse("column" + (column + 1)));
    }
    if (hashed) {
      addUnique(titles, "id");
    }
    return List.copyOf(titles);
  }

  private static void addUnique(Set<String> titles, String wanted) {
    String title = wanted;
    while (!titles.add(title)) {
      title += "'";
    }
  }

  private static Plan.Query summary(int stage, Location location) {
    return new Plan.Query(
        List.of(new TableStep.Summary("kind", "labels", "count")),
        columnsNamed(List.of("kind", "labels", "count")),
        stage,
        true,
        location);
  }

  private static List<Plan.Column> columnsNamed(List<String> variables) {
    return variables.stream().map(variable -> new Plan.Column(variable, variable)).toList();
  }

  private Plan.Stage stage(int index) {
    Map<GraphRelation, Relation.Key> parts = new EnumMap<>(GraphRelation.class);
    for (GraphRelation part : GraphRelation.values()) {
      Relation.Key key = new Relation.Key(PredicateLowering.nameOf(part, index), List.of());
      if (predicates.hasRules(key.name())) {
        predicates.demand(key.name());
        parts.put(part, key);
      }
    }
    return new Plan.Stage(parts, updateOf(index));
  }

  private Location updateOf(int index) {
    Stage stage = analysis.stages().get(index);
    return source.at(Objects.requireNonNull(stage.update()).span());
  }

  private boolean isOwn(Rule rule) {
    return rule.source().equals(source);
  }
}
