package org.hashdl.naive.datalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.graph.Graph;
import org.hashdl.naive.PlainGraph;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueText;

/**
 * Evaluates #Datalog by the paper's definitions: every predicate whole, rule after rule, with
 * nested loops. It expects rules after those that they use, and valid updates.
 */
final class NaiveEvaluator {
  /** The answer to a query with infinitely many bindings. */
  static final List<String> INFINITE = List.of("infinite-result");

  private static final int MAX_BINDINGS = 5000;

  private final List<PlainGraph> graphs = new ArrayList<>();
  private final NaiveTerms terms = new NaiveTerms(graphs);

  /** By predicate, and by what equal rows have in common. */
  private final Map<String, Map<Value, List<Value>>> facts = new HashMap<>();

  private final Map<String, Element> hashIds = new HashMap<>();

  /** Each query's rows, as sorted text. */
  final List<List<String>> answers = new ArrayList<>();

  NaiveEvaluator(List<Stage> stages, Graph input) {
    graphs.add(PlainGraph.of(input));
    for (Stage stage : stages) {
      loadGraphPredicates();
      stage.rules().forEach(this::apply);
      stage.queries().forEach(query -> answers.add(answer(query)));
      if (stage.update() != null) {
        clearGraphPredicates();
        stage.update().rules().forEach(this::apply);
        graphs.add(0, builtGraph());
      }
    }
  }

  PlainGraph finalGraph() {
    return graphs.get(0);
  }

  /** A row as text that tells 1 from 1.0. */
  static String text(List<Value> row) {
    return ValueJson.write(new Value.Array(row));
  }

  private List<String> answer(Query query) {
    List<Map<String, Value>> bindings = bindings(query.body(), query.columns());
    if (bindings.stream().anyMatch(binding -> binding.containsValue(NaivePatterns.ENDLESS))) {
      return INFINITE;
    }
    facts.remove("?");
    bindings.forEach(binding -> add("?", query.columns().stream().map(binding::get).toList()));
    return rows("?").stream().map(NaiveEvaluator::text).sorted().toList();
  }

  private void apply(Rule rule) {
    String name = rule.head().name().text();
    for (Body body : rule.bodies()) {
      for (Map<String, Value> binding : bindings(body, Expression.names(rule.head().variables()))) {
        List<Value> row =
            rule.head().arguments().stream().map(term -> terms.value(term, binding)).toList();
        if (!row.contains(null)) {
          add(name, row);
        }
      }
    }
    facts.remove("#" + name);
    for (List<Value> row : rows(name)) {
      String id =
          row.stream()
              .map(NaiveTerms::text)
              .collect(Collectors.joining(",", "#" + name + "(", ")"));
      Value element = hashIds.computeIfAbsent(id, text -> new Element(text, -1));
      add("#" + name, Stream.concat(row.stream(), Stream.of(element)).toList());
    }
  }

  private List<Map<String, Value>> bindings(Body body, Collection<String> outputs) {
    Map<PathPattern, Set<String>> observed = body.observedLists(outputs);
    List<Map<String, Value>> bindings = List.of(Map.of());
    Set<String> known = new HashSet<>();
    List<Compare> comparisons = new ArrayList<>();
    for (Literal literal : body.literals()) {
      if (!literal.negated() && literal.formula() instanceof Compare compare) {
        comparisons.add(compare);
      } else if (!literal.negated()) {
        Formula formula =
            literal.formula() instanceof Atom atom
                ? withVariablesOnly(atom, comparisons)
                : literal.formula();
        bindings = extend(bindings, extensions(formula, observed));
        known.addAll(Expression.names(formula.variables()));
      }
    }
    for (boolean more = true; more; ) {
      comparisons.replaceAll(
          compare -> {
            Compare turned =
                new Compare(compare.right(), compare.operator(), compare.left(), compare.span());
            return compare.operator() == Compare.Operator.EQUAL && defines(turned, known)
                ? turned
                : compare;
          });
      List<Compare> round =
          comparisons.stream().filter(compare -> defines(compare, known)).toList();
      for (Compare definition : round) {
        bindings = extend(bindings, binding -> definitions(definition, binding));
        known.addAll(Expression.names(definition.left().variables()));
      }
      more = comparisons.removeAll(round);
    }
    for (Compare test : comparisons) {
      bindings =
          bindings.stream()
              .filter(binding -> readsEndless(test, binding) || terms.holds(test, binding))
              .toList();
    }
    for (Literal literal : body.literals()) {
      if (literal.negated()) {
        Predicate<Map<String, Value>> holds = holds(literal.formula(), observed);
        bindings =
            bindings.stream()
                .filter(binding -> readsEndless(literal.formula(), binding) || !holds.test(binding))
                .toList();
      }
    }
    return bindings;
  }

  private static List<Map<String, Value>> extend(
      List<Map<String, Value>> bindings,
      Function<Map<String, Value>, Stream<Map<String, Value>>> extensions) {
    List<Map<String, Value>> extended =
        bindings.stream().flatMap(extensions).limit(MAX_BINDINGS + 1).toList();
    if (extended.size() > MAX_BINDINGS) {
      throw new NaivePatterns.TooLarge();
    }
    return extended;
  }

  /** An argument that is no variable stands for a fresh one and an equation. */
  private static Atom withVariablesOnly(Atom atom, List<Compare> comparisons) {
    List<Expression> arguments = new ArrayList<>(atom.arguments());
    arguments.replaceAll(
        term -> {
          if (term instanceof Expression.Variable) {
            return term;
          }
          Expression fresh = new Expression.Variable("·" + term.span().start(), term.span());
          comparisons.add(new Compare(fresh, Compare.Operator.EQUAL, term, term.span()));
          return fresh;
        });
    return new Atom(atom.hashed(), atom.name(), arguments, atom.span());
  }

  private static boolean defines(Compare compare, Set<String> known) {
    return compare.left() instanceof Expression.Variable variable
        && !known.contains(variable.name())
        && known.containsAll(Expression.names(compare.right().variables()))
        && (compare.operator() == Compare.Operator.EQUAL
            || compare.operator() == Compare.Operator.IN);
  }

  private Stream<Map<String, Value>> definitions(Compare compare, Map<String, Value> binding) {
    if (readsEndless(compare, binding)) {
      return Stream.of(withDefault(compare, binding));
    }
    Value right = terms.value(compare.right(), binding);
    Stream<Value> values =
        compare.operator() == Compare.Operator.IN
            ? ((Value.Array) right).items().stream()
            : Stream.ofNullable(right);
    return values.flatMap(value -> unify(List.of(compare.left()), List.of(value), binding));
  }

  /** Under {@code not}, a variable has its value already, and each place only tests it. */
  private Predicate<Map<String, Value>> holds(
      Formula formula, Map<PathPattern, Set<String>> observed) {
    if (formula instanceof Compare compare) {
      return binding -> terms.holds(compare, binding);
    }
    if (formula instanceof Atom atom) {
      List<Expression> arguments = atom.arguments();
      return binding ->
          rows(atom.title()).stream()
              .anyMatch(
                  row ->
                      IntStream.range(0, row.size())
                          .allMatch(i -> matches(arguments.get(i), row.get(i), binding)));
    }
    return extensions(formula, observed).andThen(rows -> rows.findAny().isPresent())::apply;
  }

  private boolean matches(Expression term, Value value, Map<String, Value> binding) {
    Value wanted = isAnonymous(term) ? value : terms.value(term, binding);
    return wanted != null && NaiveTerms.same(wanted, value);
  }

  private static boolean isAnonymous(Expression term) {
    return term == null || (term instanceof Expression.Variable variable && variable.isAnonymous());
  }

  private static boolean readsEndless(Formula formula, Map<String, Value> binding) {
    return formula.variables().stream()
        .anyMatch(variable -> NaivePatterns.ENDLESS.equals(binding.get(variable.name())));
  }

  private Function<Map<String, Value>, Stream<Map<String, Value>>> extensions(
      Formula formula, Map<PathPattern, Set<String>> observed) {
    if (formula instanceof Atom atom) {
      return binding ->
          rows(atom.title()).stream().flatMap(row -> unify(atom.arguments(), row, binding));
    }
    PathPattern pattern = (PathPattern) formula;
    Set<List<Value>> rows = NaivePatterns.rows(pattern, observed.get(pattern), terms);
    List<Expression> arguments =
        new ArrayList<>(Arrays.asList(pattern.start().variable(), pattern.end().variable()));
    observed
        .get(pattern)
        .forEach(name -> arguments.add(new Expression.Variable(name, pattern.span())));
    return binding -> rows.stream().flatMap(row -> unify(arguments, row, binding));
  }

  /** Literals that read endless lists are left aside, and so are those that read what they bind. */
  private static Map<String, Value> withDefault(Compare compare, Map<String, Value> binding) {
    Map<String, Value> extended = new HashMap<>(binding);
    compare
        .variables()
        .forEach(variable -> extended.putIfAbsent(variable.name(), NaivePatterns.ENDLESS));
    return extended;
  }

  /** All that a variable is given must be equal, each to each, and it is the plainest of them. */
  private static Stream<Map<String, Value>> unify(
      List<Expression> variables, List<Value> row, Map<String, Value> binding) {
    Map<String, Value> extended = new HashMap<>(binding);
    for (int i = 0; i < row.size(); i++) {
      if (isAnonymous(variables.get(i))) {
        continue;
      }
      String name = ((Expression.Variable) variables.get(i)).name();
      Value value = row.get(i);
      List<Value> given = new ArrayList<>(List.of(value));
      if (extended.get(name + "·given") instanceof Value.Array earlier) {
        given.addAll(earlier.items());
      }
      if (!given.stream().allMatch(other -> NaiveTerms.same(other, value))) {
        return Stream.empty();
      }
      extended.put(name + "·given", new Value.Array(given));
      extended.put(name, Collections.min(given, Comparison::plainness));
    }
    return Stream.of(extended);
  }

  private void clearGraphPredicates() {
    Arrays.stream(GraphRelation.values()).forEach(relation -> facts.remove(relation.id()));
  }

  private void loadGraphPredicates() {
    clearGraphPredicates();
    PlainGraph graph = finalGraph();
    graph.nodes().forEach(node -> add("node", List.of(node)));
    for (Element edge : graph.edges()) {
      add("edge", List.of(edge));
      add("src", List.of(edge, graph.src().get(edge)));
      add("tgt", List.of(edge, graph.tgt().get(edge)));
    }
    for (Element element : graph.elements()) {
      graph.labels(element).forEach(label -> add("lab", List.of(element, Value.of(label))));
      graph
          .properties(element)
          .forEach((key, value) -> add("prop", List.of(element, Value.of(key), value)));
    }
  }

  private PlainGraph builtGraph() {
    PlainGraph graph = new PlainGraph();
    rows("node").forEach(row -> graph.nodes().add((Element) row.get(0)));
    rows("src").forEach(row -> graph.src().put((Element) row.get(0), (Element) row.get(1)));
    rows("tgt").forEach(row -> graph.tgt().put((Element) row.get(0), (Element) row.get(1)));
    rows("lab")
        .forEach(
            row ->
                graph
                    .lab()
                    .computeIfAbsent((Element) row.get(0), e -> new HashSet<>())
                    .add(ValueText.plain(row.get(1))));
    for (List<Value> row : rows("prop")) {
      if (rows("prop").stream()
              .filter(other -> other.subList(0, 2).equals(row.subList(0, 2)))
              .count()
          == 1) {
        graph
            .prop()
            .computeIfAbsent((Element) row.get(0), e -> new HashMap<>())
            .put(ValueText.plain(row.get(1)), row.get(2));
      }
    }
    return graph;
  }

  private Collection<List<Value>> rows(String predicate) {
    return List.copyOf(facts.getOrDefault(predicate, Map.of()).values());
  }

  private void add(String predicate, List<Value> row) {
    facts
        .computeIfAbsent(predicate, name -> new LinkedHashMap<>())
        .merge(
            Comparison.canonical(new Value.Array(row)),
            row,
            (a, b) ->
                ((Value.Array) Comparison.plainer(new Value.Array(a), new Value.Array(b))).items());
  }
}
