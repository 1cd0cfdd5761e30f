package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.hashdl.check.datalog.Clause;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.Definition;
import org.hashdl.check.datalog.Elements;
import org.hashdl.check.datalog.GraphPredicates;
import org.hashdl.check.datalog.Graphs;
import org.hashdl.check.datalog.Kind;
import org.hashdl.check.datalog.Variables;
import org.hashdl.features.Completion;
import org.hashdl.features.Markup;
import org.hashdl.features.SchemaCompletions;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Lexemes;
import org.hashdl.syntax.datalog.Place;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/** The proposals for one place, best first. */
final class Completions {
  private static final SchemaCompletions AS_NAME = new SchemaCompletions(Lexemes::quote);
  private static final SchemaCompletions AFTER_COLON =
      new SchemaCompletions(name -> ":" + Lexemes.quote(name));
  private static final SchemaCompletions AS_STRING =
      new SchemaCompletions(name -> ValueText.quoted(Value.of(name)));

  private final DatalogAnalysis analysis;
  private final Place place;
  private final Surroundings around;
  private final List<Completion> found = new ArrayList<>();

  Completions(DatalogAnalysis analysis, Place place, Surroundings around) {
    this.analysis = analysis;
    this.place = place;
    this.around = around;
  }

  List<Completion> list() {
    Schema schema = analysis.graphs().schema(around.graph());
    switch (place.expect()) {
      case NOTHING -> {}
      case STATEMENT -> statement();
      case LITERAL, NEGATED_LITERAL -> literal();
      case HASH_PREDICATE -> predicates(true);
      case EXPRESSION -> expression();
      case CONDITION -> {
        expression();
        keywords("not", "exists");
      }
      case COMPARATOR -> keywords("in");
      case CONNECTIVE -> {
        if (place.inCondition()) {
          keywords("and");
        }
        keywords("or");
      }
      case AFTER_ANY -> keywords("shortest");
      case AFTER_SHORTEST -> keywords("trail", "acyclic", "simple", "walk");
      case REGEX -> keywords("eps");
      case ELEMENT -> {
        elementVariables();
        found.addAll(AFTER_COLON.labels(schema, place.element(), place.replaces()));
      }
      case COLON_AND_LABEL ->
          found.addAll(AFTER_COLON.labels(schema, place.element(), place.replaces()));
      case LABEL -> found.addAll(AS_NAME.labels(schema, place.element(), place.replaces()));
      case KEY -> {
        if (!owner().isValue()) {
          found.addAll(
              AS_NAME.keys(
                  analysis.graphs().shapes(owner().elements(), around.stage()), place.replaces()));
        }
      }
      case LABEL_STRING, KEY_STRING -> nameInString();
      case PARAMETER -> parameters();
    }
    return found;
  }

  private void statement() {
    if (around.inUpdate()) {
      graphPredicates();
      return;
    }
    keywords("?-", "update", "import");
    if (analysis.program().items().stream()
        .noneMatch(
            item ->
                item instanceof Item.Input
                    || (item instanceof Rule && item.span().end() < place.statement()))) {
      keywords("input");
    }
    for (Definition definition : analysis.definitions()) {
      // The word being typed is a definition too, if a `(` follows it.
      if (definition.stage() == around.stage()
          && definition.rules().get(0).span().start() != place.statement()) {
        predicate(definition, false);
      }
    }
  }

  private void literal() {
    predicates(false);
    graphPredicates();
    predicates(true);
    variables();
    functions();
    if (place.expect() == Place.Expect.LITERAL) {
      keywords("not");
    }
    if (!around.inUpdate()) {
      keywords("shortest", "any shortest", "trail", "acyclic", "simple", "walk");
    }
  }

  private void expression() {
    variables();
    functions();
    keywords("true", "false");
  }

  /** Those that are visible, without the rule's own, which would be recursion. */
  private void predicates(boolean hashed) {
    String own =
        around
            .clause()
            .map(clause -> clause.site().rule())
            .map(rule -> rule.head().name().text())
            .orElse("");
    for (Definition definition : analysis.definitions()) {
      if (definition.stage() <= around.stage() && !definition.name().equals(own)) {
        predicate(definition, hashed);
      }
    }
  }

  private void predicate(Definition definition, boolean hashed) {
    String title = (hashed ? "#" : "") + definition.name();
    call(
        title,
        Completion.Kind.PREDICATE,
        Descriptions.columnNames(definition, hashed),
        () -> Descriptions.predicate(analysis, definition, hashed));
  }

  private void graphPredicates() {
    for (GraphRelation relation : GraphRelation.values()) {
      call(
          relation.id(),
          Completion.Kind.PREDICATE,
          GraphPredicates.columnNames(relation).stream().map(name -> name.substring(0, 1)).toList(),
          () -> Glossary.graphPredicate(relation, around.inUpdate()));
    }
  }

  private void functions() {
    for (Function function : Function.values()) {
      if (!place.inCondition() || !function.isAggregate()) {
        call(
            function.id(),
            Completion.Kind.FUNCTION,
            List.of(Glossary.argument(function)),
            () -> Glossary.function(function));
      }
    }
  }

  private void call(
      String name, Completion.Kind kind, List<String> arguments, Supplier<Markup> documentation) {
    StringJoiner snippet = new StringJoiner(", ", name + "(", ")");
    for (int i = 0; i < arguments.size(); i++) {
      snippet.add("${" + (i + 1) + ":" + arguments.get(i) + "}");
    }
    String detail = "(" + String.join(", ", arguments) + ")";
    found.add(
        new Completion(
            name,
            kind,
            place.replaces(),
            name,
            place.called() ? null : snippet.toString(),
            detail,
            documentation));
  }

  private void variables() {
    Map<String, Variables.Binding> bound = around.variables(place.inCondition());
    for (String name : place.names()) {
      if (bound.containsKey(name) || (!place.inCondition() && awaitsBinding(name))) {
        variable(name, bound.get(name));
      }
    }
  }

  /** The body's elements for a boundary, and the regex's own marks for a step. */
  private void elementVariables() {
    Map<String, Variables.Binding> bound = around.variables(false);
    Map<String, Variables.Binding> marks = around.variables(true);
    for (String name : place.names()) {
      Variables.Binding binding = bound.get(name);
      if (marks.containsKey(name)
          || (binding == null ? awaitsBinding(name) : fitsBoundary(binding.kind()))) {
        variable(name, binding);
      }
    }
  }

  private boolean fitsBoundary(Kind kind) {
    ElementKind role = kind.elements().roles().get(around.stage());
    return kind.mayBeElement() && (role == null || role == place.element());
  }

  /** In the head, or perhaps bound by a literal that cannot be read yet. */
  private boolean awaitsBinding(String name) {
    return around
        .clause()
        .map(clause -> clause.site().damaged() || clause.site().outputs().contains(name))
        .orElse(true);
  }

  private void variable(String name, Variables.@Nullable Binding binding) {
    String detail = binding == null ? "not bound yet" : binding.kind().describe();
    found.add(
        new Completion(
            name, Completion.Kind.VARIABLE, place.replaces(), name, null, detail, Markup.EMPTY));
  }

  private Kind owner() {
    Variables.Binding binding =
        around.variables(place.inCondition()).get(Objects.requireNonNullElse(place.owner(), ""));
    return binding == null ? Kind.UNKNOWN : binding.kind();
  }

  private void nameInString() {
    Elements subject = owner().elements();
    Graphs graphs = analysis.graphs();
    int graph = around.graph();
    List<Completion> names =
        place.expect() == Place.Expect.LABEL_STRING
            ? AS_STRING.labels(graphs.schema(graph), subject.roles().get(graph), place.replaces())
            : AS_STRING.keys(graphs.shapesIn(subject, graph), place.replaces());
    // Clients match what is typed, which begins with the quote, against the label.
    names.forEach(
        c ->
            found.add(
                new Completion(
                    c.text(),
                    c.kind(),
                    c.replaces(),
                    c.text(),
                    null,
                    c.detail(),
                    c.documentation())));
    if (place.replaces().start() == place.replaces().end()) {
      variables();
    }
  }

  private void parameters() {
    Set<String> names = new TreeSet<>();
    for (Clause clause : analysis.clauses()) {
      for (Clause.Scoped<Term> term : clause.terms()) {
        if (term.item() instanceof Term.Parameter parameter
            && !parameter.span().equals(place.replaces())) {
          names.add("$" + parameter.name());
        }
      }
    }
    names.forEach(
        name ->
            found.add(
                new Completion(
                    name,
                    Completion.Kind.PARAMETER,
                    place.replaces(),
                    name,
                    null,
                    "parameter",
                    Markup.EMPTY)));
  }

  private void keywords(String... words) {
    for (String word : words) {
      String snippet =
          switch (word) {
            case "input", "import" -> word + " \"$1\".";
            case "update" -> "update {\n\t$0\n}";
            case "exists" -> "exists { $1 }";
            default -> null;
          };
      found.add(
          new Completion(
              word,
              Completion.Kind.KEYWORD,
              place.replaces(),
              word,
              snippet,
              "",
              Glossary.keyword(word)));
    }
  }
}
