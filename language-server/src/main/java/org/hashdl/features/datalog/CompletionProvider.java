package org.hashdl.features.datalog;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.features.Completion;
import org.hashdl.features.CompletionBuilder;
import org.hashdl.features.Markup;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.syntax.datalog.completion.CompletionContext;
import org.hashdl.syntax.datalog.lex.Quoting;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * The completions at a cursor. The tokens before the cursor decide what kind of thing may come
 * next, and the analysis supplies the names of that kind.
 */
record CompletionProvider(
    DatalogAnalysis analysis,
    CompletionContext context,
    CursorScope scope,
    CompletionBuilder found) {
  static List<Completion> at(DatalogAnalysis analysis, int offset) {
    CompletionContext context = CompletionContext.at(analysis.source(), offset);
    CursorScope scope = new CursorScope(analysis, context.statement(), offset);
    return new CompletionProvider(
            analysis, context, scope, new CompletionBuilder(context.replaces()))
        .list();
  }

  private List<Completion> list() {
    Schema schema = analysis.graphs().schema(scope.graph());
    UnaryOperator<String> withColon = name -> ":" + Quoting.quoteName(name);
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
      case AFTER_CHEAPEST -> keywords("by", "in");
      case AFTER_SELECTOR -> keywords("trail", "acyclic", "simple", "walk");
      case REGEX -> keywords("eps");
      case ELEMENT -> {
        elementVariables();
        found.labels(schema, context.element(), withColon);
      }
      case COLON_AND_LABEL -> found.labels(schema, context.element(), withColon);
      case LABEL -> found.labels(schema, context.element(), Quoting::quoteName);
      case KEY -> {
        if (!owner().isValue()) {
          found.keys(
              analysis.graphs().shapes(owner().elements(), scope.stage()), Quoting::quoteName);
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
    if (context.expect() == CompletionContext.Expect.LITERAL) {
      keywords("not");
    }
    if (!scope.inUpdate()) {
      keywords("shortest", "any shortest", "cheapest by", "trail", "acyclic", "simple", "walk");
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
        HoverTexts.columnNames(definition, hashed),
        () -> HoverTexts.predicate(analysis, definition, hashed));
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
    for (DatalogFunction function : DatalogFunction.values()) {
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
    Map<String, NameScope.Binding> bound = scope.variables(context.inCondition());
    for (String name : context.names()) {
      if (bound.containsKey(name) || (!context.inCondition() && awaitsBinding(name))) {
        variable(name, bound.get(name));
      }
    }
  }

  /** The body's elements for a boundary, and the regex's own marks for a step. */
  private void elementVariables() {
    Map<String, NameScope.Binding> bound = scope.variables(false);
    Map<String, NameScope.Binding> marks = scope.variables(true);
    for (String name : context.names()) {
      NameScope.Binding binding = bound.get(name);
      if (marks.containsKey(name)
          || (binding == null ? awaitsBinding(name) : fitsBoundary(binding.type()))) {
        variable(name, binding);
      }
    }
  }

  private boolean fitsBoundary(Type kind) {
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

  private void variable(String name, NameScope.@Nullable Binding binding) {
    found.variable(name, name, binding == null ? "not bound yet" : binding.type().describe());
  }

  private Type owner() {
    NameScope.Binding binding =
        scope.variables(context.inCondition()).get(Objects.requireNonNullElse(context.owner(), ""));
    return binding == null ? Type.UNKNOWN : binding.type();
  }

  private void nameInString() {
    ElementInfo subject = owner().elements();
    StageSchemas graphs = analysis.graphs();
    int graph = scope.graph();
    UnaryOperator<String> quote = name -> ValueText.quoted(Value.of(name));
    CompletionBuilder names = new CompletionBuilder(context.replaces());
    if (context.expect() == CompletionContext.Expect.LABEL_STRING) {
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
    for (ClauseModel clause : analysis.clauses()) {
      for (ClauseModel.Scoped<Expression> term : clause.terms()) {
        if (term.item() instanceof Expression.Parameter parameter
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
