package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.check.Analysis;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.features.Completion;
import org.hashdl.features.Hover;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Markup;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.RenameException;
import org.hashdl.features.Renaming;
import org.hashdl.features.Signature;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** The editor features of one analysed #Datalog file. */
public final class DatalogFeatures implements LanguageFeatures {
  private final DatalogAnalysis analysis;

  private @Nullable SymbolTable symbols;

  public DatalogFeatures(DatalogAnalysis analysis) {
    this.analysis = analysis;
  }

  @Override
  public Analysis analysis() {
    return analysis;
  }

  @Override
  public synchronized SymbolTable symbols() {
    if (symbols == null) {
      symbols = SymbolCollector.of(analysis);
    }
    return symbols;
  }

  @Override
  public List<Completion> complete(int offset) {
    return CompletionProvider.at(analysis, offset);
  }

  @Override
  public Optional<Hover> hover(int offset) {
    return HoverProvider.at(analysis, offset);
  }

  @Override
  public List<OutlineEntry> outline() {
    return new OutlineBuilder(analysis.program()).build();
  }

  @Override
  public List<Lexeme> lexemes() {
    return DatalogSyntax.lexemes(analysis.source());
  }

  @Override
  public List<Span> nodesAround(int offset) {
    return SyntaxSpans.spans(statements().filter(item -> item.span().touches(offset)));
  }

  @Override
  public List<Span> blocks() {
    return statements().map(Item::span).toList();
  }

  /** The items, each {@code update} followed by its rules. */
  private Stream<Item> statements() {
    return analysis.program().items().stream()
        .flatMap(
            item ->
                item instanceof Item.Update update
                    ? Stream.concat(Stream.of(item), update.rules().stream())
                    : Stream.of(item));
  }

  @Override
  public List<KindHint> kindHints() {
    List<KindHint> hints = new ArrayList<>();
    for (Item item : analysis.program().items()) {
      if (!(item instanceof Rule rule)) {
        continue;
      }
      Definition definition = analysis.definition(rule.head().name().text());
      if (definition != null && definition.arity() == rule.head().arguments().size()) {
        List<Type> columns = analysis.predicates().columns(definition);
        for (int i = 0; i < columns.size(); i++) {
          hint(rule.head().arguments().get(i), columns.get(i)).ifPresent(hints::add);
        }
      }
    }
    for (ClauseModel clause : analysis.clauses()) {
      if (clause.site().rule() == null) {
        for (String column : clause.site().outputs()) {
          // In a pattern the brackets tell the kind, and a hint would read like a label.
          Optional.ofNullable(clause.variables().bindings().get(column))
              .filter(binding -> !(binding.literal().formula() instanceof PathPattern))
              .flatMap(binding -> hint(binding.variable(), binding.type()))
              .ifPresent(hints::add);
        }
      }
    }
    hints.sort(Comparator.comparingInt(KindHint::offset));
    return hints;
  }

  private static Optional<KindHint> hint(Expression column, Type kind) {
    return column instanceof Expression.Constant
        ? Optional.empty()
        : KindHint.of(column.span().end(), kind.describe());
  }

  @Override
  public Optional<Signature> signature(Span word) {
    String name = analysis.source().text(word);
    Definition definition = analysis.definition(name);
    if (definition != null && definition.arity() >= 0) {
      return Optional.of(
          signature(definition, analysis.source().text().startsWith("#", word.start() - 1)));
    }
    boolean inUpdate =
        analysis.program().items().stream()
            .anyMatch(item -> item instanceof Item.Update && item.span().touches(word.start()));
    GraphRelation relation = GraphRelation.byId(name).orElse(null);
    if (relation != null) {
      Markup entry = Glossary.graphPredicate(relation, inUpdate);
      return Optional.of(builtIn(name, GraphPredicates.columnNames(relation), entry));
    }
    return Optional.ofNullable(DatalogFunction.byId(name))
        .map(found -> builtIn(name, List.of(Glossary.argument(found)), Glossary.function(found)));
  }

  private Signature signature(Definition definition, boolean hashed) {
    List<String> names = HoverTexts.columnNames(definition, hashed);
    List<Type> kinds = analysis.predicates().columns(definition);
    List<String> parameters = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String kind = i < kinds.size() ? kinds.get(i).describe() : "an id";
      parameters.add(
          names.get(i) + KindHint.of(0, kind).map(hint -> ": " + hint.kind()).orElse(""));
    }
    List<Markup.Block> documentation =
        definition.rules().stream()
            .map(Rule::doc)
            .filter(doc -> !doc.isEmpty())
            .<Markup.Block>map(doc -> new Markup.Paragraph(doc.replace('\n', ' ')))
            .toList();
    return new Signature(
        (hashed ? "#" : "") + definition.name(), parameters, "", false, new Markup(documentation));
  }

  private static Signature builtIn(String name, List<String> parameters, Markup entry) {
    var prose = entry.blocks().stream().filter(Markup.Paragraph.class::isInstance).toList();
    return new Signature(name, parameters, "", false, new Markup(prose));
  }

  /** Each update builds its graph from nothing, so only the latest that gives the name counts. */
  @Override
  public Provenance provenance(Symbol symbol, int offset) {
    String input = analysis.input() == null ? null : analysis.input().text();
    List<Span> given = symbols().definitionsOf(symbol).toList();
    for (int stage = graphReadAt(offset) - 1; stage >= 0; stage--) {
      Span block = Objects.requireNonNull(analysis.stages().get(stage).update()).span();
      List<Span> inBlock = given.stream().filter(span -> block.touches(span.start())).toList();
      if (!inBlock.isEmpty()) {
        return new Provenance(inBlock, Input.IS_NOT_THE_SOURCE, input);
      }
    }
    return new Provenance(List.of(), Input.of(analysis.graphs().schema(0).shapes(), symbol), input);
  }

  private int graphReadAt(int offset) {
    int graph = analysis.stages().size() - 1;
    for (ClauseModel clause : analysis.clauses()) {
      Span span = clause.site().span();
      if (!clause.site().source().equals(analysis.source())
          || offset < span.start()
          || offset >= span.end()) {
        continue;
      }
      graph = clause.site().graph();
      for (ClauseModel.Scoped<Expression> term : clause.terms()) {
        if (term.item() instanceof Expression.Property property
            && property.key().span().start() == offset) {
          // An element that has left the graph keeps the properties that it was read with.
          List<Schema.Shape> shapes = term.variables().shapesOf(property.owner());
          boolean asRead =
              !shapes.isEmpty() && analysis.graphs().schema(0).shapes().containsAll(shapes);
          return asRead ? 0 : clause.site().stage();
        }
      }
    }
    return graph;
  }

  @Override
  public String validateNewName(Symbol symbol, String wanted) {
    boolean predicate = symbol.kind() == Symbol.Kind.PREDICATE;
    String name = predicate && wanted.startsWith("#") ? wanted.substring(1) : wanted;
    Lexeme.Kind kind = Renaming.kindOf(name, DatalogSyntax::lexemes);
    if (name.equals("_") || kind == Lexeme.Kind.KEYWORD) {
      throw new RenameException(Wording.code(name) + " is reserved");
    }
    if (kind != Lexeme.Kind.WORD) {
      throw new RenameException(
          "a name is letters, digits and `_`, begins with no digit, and may end in primes");
    }
    if (predicate && UnparsedNames.kindOfCallee(name) == Symbol.Kind.BUILT_IN) {
      throw new RenameException(Wording.code(name) + " is built in");
    }
    return name;
  }

  @Override
  public List<Integer> columnCounts() {
    return analysis.stages().stream()
        .flatMap(stage -> stage.queries().stream())
        .map(query -> query.columns().size())
        .toList();
  }
}
