package org.hashdl.naive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.datalog.Stage;
import org.hashdl.graph.Graph;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Formula;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Query;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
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
  private final Map<String, Map<String, List<Value>>> facts = new HashMap<>();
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

  static String text(List<Value> row) {
    return row.stream().map(NaiveTerms::text).collect(Collectors.joining(","));
  }

  private List<String> answer(Query query) {
    List<Map<String, Value>> bindings = bindings(query.body(), query.columns());
    if (bindings.stream().anyMatch(binding -> binding.containsValue(NaivePatterns.ENDLESS))) {
      return INFINITE;
    }
    return bindings.stream()
        .map(binding -> text(query.columns().stream().map(binding::get).toList()))
        .distinct()
        .sorted()
        .toList();
  }

  private void apply(Rule rule) {
    String name = rule.head().name().text();
    for (Body body : rule.bodies()) {
      for (Map<String, Value> binding : bindings(body, Term.names(rule.head().variables()))) {
        List<Value> row =
            rule.head().arguments().stream().map(term -> terms.value(term, binding)).toList();
        if (!row.contains(null)) {
          add(name, row);
          add(
              "#" + name,
              Stream.concat(
                      row.stream(),
                      Stream.of(
                          hashIds.computeIfAbsent(
                              "#" + name + "(" + text(row) + ")", id -> new Element(id, -1))))
                  .toList());
        }
      }
    }
  }

  private List<Map<String, Value>> bindings(Body body, Collection<String> outputs) {
    Map<PathPattern, Set<String>> observed = body.observedLists(outputs);
    List<Literal> waiting = new ArrayList<>(body.literals());
    waiting.sort(
        Comparator.comparingInt(
            literal -> literal.negated() ? 2 : literal.formula() instanceof Compare ? 1 : 0));
    List<Map<String, Value>> bindings = List.of(Map.of());
    while (!waiting.isEmpty() && !bindings.isEmpty()) {
      Set<String> bound = bindings.get(0).keySet();
      Literal literal =
          waiting.stream().filter(next -> isReady(next, bound)).findFirst().orElseThrow();
      waiting.remove(literal);
      var extend = extensions(literal.formula(), observed);
      bindings =
          bindings.stream()
              .flatMap(
                  binding ->
                      !literal.negated()
                          ? extend.apply(binding)
                          : extend.apply(binding).findAny().isEmpty()
                                  || readsEndless(literal.formula(), binding)
                              ? Stream.of(binding)
                              : Stream.empty())
              .limit(MAX_BINDINGS + 1)
              .toList();
      if (bindings.size() > MAX_BINDINGS) {
        throw new NaivePatterns.TooLarge();
      }
    }
    return bindings;
  }

  private static boolean isReady(Literal literal, Set<String> bound) {
    if (literal.formula() instanceof Compare compare && !literal.negated()) {
      return bound.containsAll(
          Term.names((binds(compare) ? compare.right().variables() : compare.variables())));
    }
    return true;
  }

  private static boolean binds(Compare compare) {
    return compare.left() instanceof Term.Variable
        && (compare.operator() == Compare.Operator.EQUAL
            || compare.operator() == Compare.Operator.IN);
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
    if (formula instanceof PathPattern pattern) {
      Set<List<Value>> rows = NaivePatterns.rows(pattern, observed.get(pattern), terms);
      List<Term> arguments =
          new ArrayList<>(Arrays.asList(pattern.start().variable(), pattern.end().variable()));
      observed.get(pattern).forEach(name -> arguments.add(new Term.Variable(name, pattern.span())));
      return binding -> rows.stream().flatMap(row -> unify(arguments, row, binding));
    }
    Compare compare = (Compare) formula;
    return binding -> {
      if (readsEndless(compare, binding)) {
        return Stream.of(withDefault(compare, binding));
      }
      if (!binds(compare)) {
        return terms.holds(compare, binding) ? Stream.of(binding) : Stream.empty();
      }
      Value right = terms.value(compare.right(), binding);
      Stream<Value> values =
          compare.operator() == Compare.Operator.IN
              ? ((Value.Array) right).items().stream()
              : Stream.ofNullable(right);
      return values.flatMap(value -> unify(List.of(compare.left()), List.of(value), binding));
    };
  }

  /** Literals that read endless lists are left aside, and so are those that read what they bind. */
  private static Map<String, Value> withDefault(Compare compare, Map<String, Value> binding) {
    Map<String, Value> extended = new HashMap<>(binding);
    compare
        .variables()
        .forEach(variable -> extended.putIfAbsent(variable.name(), NaivePatterns.ENDLESS));
    return extended;
  }

  private Stream<Map<String, Value>> unify(
      List<Term> arguments, List<Value> row, Map<String, Value> binding) {
    Map<String, Value> extended = new HashMap<>(binding);
    for (int i = 0; i < row.size(); i++) {
      Term term = arguments.get(i);
      if (term instanceof Term.Variable variable && !variable.isAnonymous()) {
        extended.putIfAbsent(variable.name(), row.get(i));
      }
      boolean anything =
          term == null || (term instanceof Term.Variable variable && variable.isAnonymous());
      Value wanted = anything ? row.get(i) : terms.value(term, extended);
      if (wanted == null || !NaiveTerms.same(wanted, row.get(i))) {
        return Stream.empty();
      }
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
    facts.computeIfAbsent(predicate, name -> new LinkedHashMap<>()).putIfAbsent(text(row), row);
  }
}
