package org.hashdl.features.datalog;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hashdl.check.datalog.Clause;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.Definition;
import org.hashdl.check.datalog.Elements;
import org.hashdl.check.datalog.GraphPredicates;
import org.hashdl.check.datalog.Graphs;
import org.hashdl.check.datalog.Kind;
import org.hashdl.check.datalog.Variables;
import org.hashdl.features.Completion;
import org.hashdl.features.CompletionBuilder;
import org.hashdl.features.Markup;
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

/** The completions at a cursor. The tokens before it say what may come, and the analysis which. */
record Completions(
    DatalogAnalysis analysis, Place context, Surroundings scope, CompletionBuilder found) {
  static List<Completion> at(DatalogAnalysis analysis, int offset) {
    Place context = Place.at(analysis.source(), offset);
    Surroundings scope = new Surroundings(analysis, context.statement(), offset);
    return new Completions(analysis, context, scope, new CompletionBuilder(context.replaces()))
        .list();
  }

  private List<Completion> list() {
    Schema schema = analysis.graphs().schema(scope.graph());
    UnaryOperator<String> withColon = name -> ":" + Lexemes.quote(name);
    switch (context.expect()) {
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
        if (context.inCondition()) {
          keywords("and");
        }
        keywords("or");
      }
      case AFTER_ANY -> keywords("shortest");
      case AFTER_SHORTEST -> keywords("trail", "acyclic", "simple", "walk");
      case REGEX -> keywords("eps");
      case ELEMENT -> {
        elementVariables();
        found.labels(schema, context.element(), withColon);
      }
      case COLON_AND_LABEL -> found.labels(schema, context.element(), withColon);
      case LABEL -> found.labels(schema, context.element(), Lexemes::quote);
      case KEY -> {
        if (!owner().isValue()) {
          found.keys(analysis.graphs().shapes(owner().elements(), scope.stage()), Lexemes::quote);
        }
      }
      case LABEL_STRING, KEY_STRING -> nameInString();
      case PARAMETER -> parameters();
    }
    return found.build();
  }

  private void statement() {
    if (scope.inUpdate()) {
      graphPredicates();
      return;
    }
    keywords("?-", "update", "import");
    if (analysis.program().items().stream()
        .noneMatch(
            item ->
                item instanceof Item.Input
                    || (item instanceof Rule && item.span().end() < context.statement()))) {
      keywords("input");
    }
    for (Definition definition : analysis.definitions()) {
      // The word being typed is a definition too, if a `(` follows it.
      if (definition.stage() == scope.stage()
          && definition.rules().get(0).span().start() != context.statement()) {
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
    if (context.expect() == Place.Expect.LITERAL) {
      keywords("not");
    }
    if (!scope.inUpdate()) {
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
    Rule rule = scope.clause().map(clause -> clause.site().rule()).orElse(null);
    String own = rule == null ? "" : rule.head().name().text();
    for (Definition definition : analysis.definitions()) {
      if (definition.stage() <= scope.stage() && !definition.name().equals(own)) {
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
          () -> Glossary.graphPredicate(relation, scope.inUpdate()));
    }
  }

  private void functions() {
    for (Function function : Function.values()) {
      if (!context.inCondition() || !function.isAggregate()) {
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
    found.snippet(name, kind, context.called() ? null : snippet.toString(), detail, documentation);
  }

  private void variables() {
    Map<String, Variables.Binding> bound = scope.variables(context.inCondition());
    for (String name : context.names()) {
      if (bound.containsKey(name) || (!context.inCondition() && awaitsBinding(name))) {
        variable(name, bound.get(name));
      }
    }
  }

  /** The body's elements for a boundary, and the regex's own marks for a step. */
  private void elementVariables() {
    Map<String, Variables.Binding> bound = scope.variables(false);
    Map<String, Variables.Binding> marks = scope.variables(true);
    for (String name : context.names()) {
      Variables.Binding binding = bound.get(name);
      if (marks.containsKey(name)
          || (binding == null ? awaitsBinding(name) : fitsBoundary(binding.kind()))) {
        variable(name, binding);
      }
    }
  }

  private boolean fitsBoundary(Kind kind) {
    ElementKind role = kind.elements().roles().get(scope.stage());
    return kind.mayBeElement() && (role == null || role == context.element());
  }

  /** In the head, or perhaps bound by a literal that cannot be read yet. */
  private boolean awaitsBinding(String name) {
    return scope
        .clause()
        .map(clause -> clause.site().damaged() || clause.site().outputs().contains(name))
        .orElse(true);
  }

  private void variable(String name, Variables.@Nullable Binding binding) {
    found.variable(name, name, binding == null ? "not bound yet" : binding.kind().describe());
  }

  private Kind owner() {
    Variables.Binding binding =
        scope.variables(context.inCondition()).get(Objects.requireNonNullElse(context.owner(), ""));
    return binding == null ? Kind.UNKNOWN : binding.kind();
  }

  private void nameInString() {
    Elements subject = owner().elements();
    Graphs graphs = analysis.graphs();
    int graph = scope.graph();
    UnaryOperator<String> quote = name -> ValueText.quoted(Value.of(name));
    CompletionBuilder names = new CompletionBuilder(context.replaces());
    if (context.expect() == Place.Expect.LABEL_STRING) {
      names.labels(graphs.schema(graph), subject.roles().get(graph), quote);
    } else {
      names.keys(graphs.shapesIn(subject, graph), quote);
    }
    // Clients match what is typed, which begins with the quote, against the label.
    for (Completion name : names.build()) {
      found.add(name.text(), name.kind(), name.text(), name.detail(), name.documentation());
    }
    if (context.replaces().start() == context.replaces().end()) {
      variables();
    }
  }

  private void parameters() {
    Set<String> names = new TreeSet<>();
    for (Clause clause : analysis.clauses()) {
      for (Clause.Scoped<Term> term : clause.terms()) {
        if (term.item() instanceof Term.Parameter parameter
            && !parameter.span().equals(context.replaces())) {
          names.add("$" + parameter.name());
        }
      }
    }
    names.forEach(found::parameter);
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
      found.snippet(word, Completion.Kind.KEYWORD, snippet, "", () -> Glossary.keyword(word));
    }
  }
}
