package org.hashdl.features.gql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.check.Analysis;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.Completion;
import org.hashdl.features.Hover;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.features.Markup;
import org.hashdl.features.Occurrence;
import org.hashdl.features.OutlineEntry;
import org.hashdl.features.RenameException;
import org.hashdl.features.Renaming;
import org.hashdl.features.Signature;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.syntax.gql.lex.Quoting;
import org.jspecify.annotations.Nullable;

/** The editor features of one analysed GQL file. */
public final class GqlFeatures implements LanguageFeatures {
  private final GqlAnalysis analysis;
  private @Nullable SymbolCollector names;

  public GqlFeatures(GqlAnalysis analysis) {
    this.analysis = analysis;
  }

  private synchronized SymbolCollector names() {
    if (names == null) {
      names = new SymbolCollector(analysis);
    }
    return names;
  }

  @Override
  public Analysis analysis() {
    return analysis;
  }

  @Override
  public SymbolTable symbols() {
    return names().table();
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
    return new OutlineBuilder(analysis.program(), symbols()).build();
  }

  @Override
  public List<Lexeme> lexemes() {
    return analysis.syntax().spans().isEmpty() ? List.of() : GqlSyntax.lexemes(analysis.source());
  }

  @Override
  public List<Span> nodesAround(int offset) {
    return new SyntaxSpans(queries().filter(query -> query.span().touches(offset))).spans();
  }

  @Override
  public List<Span> blocks() {
    return Stream.concat(
            queries().map(Query::span), names().nodes().clauses.stream().map(Clause::span))
        .toList();
  }

  private Stream<Query> queries() {
    return analysis.program().items().stream().map(Program.Item::query);
  }

  private Stream<Clause.Item> items() {
    return names().nodes().clauses(Clause.Return.class).stream()
        .flatMap(result -> result.items().stream());
  }

  @Override
  public List<KindHint> kindHints() {
    return items()
        .filter(item -> !(item.value() instanceof Expression.Constant))
        .flatMap(
            item ->
                KindHint.of(item.name().span().end(), analysis.typeOf(item).describe()).stream())
        .sorted(Comparator.comparingInt(KindHint::offset))
        .toList();
  }

  @Override
  public Optional<Signature> signature(Span word) {
    return GqlFunction.named(analysis.source().text(word)).map(GqlFeatures::signature);
  }

  private static Signature signature(GqlFunction function) {
    String text = function.signature();
    int close = text.indexOf(')');
    return new Signature(
        function.title(),
        List.of(text.substring(text.indexOf('(') + 1, close).split(", ", -1)),
        text.substring(close + 1),
        function.maxArity() == Integer.MAX_VALUE,
        Markup.paragraphs(function.summary()));
  }

  /**
   * What {@code CREATE} gives ends with its query, unless an {@code INSERT} there may have kept it.
   */
  @Override
  public Provenance provenance(Symbol symbol, int offset) {
    SyntaxSpans nodes = names().nodes();
    List<Clause.Insert> inserts = nodes.clauses(Clause.Insert.class);
    List<Span> lasting =
        queries()
            .map(Query::span)
            .filter(
                query ->
                    (query.start() <= offset && offset < query.end())
                        || inserts.stream()
                            .anyMatch(insert -> query.touches(insert.span().start())))
            .toList();
    String graph = graphAt(offset);
    List<Span> given =
        symbols()
            .definitionsOf(symbol)
            .filter(span -> span.start() <= offset && Objects.equals(graph, graphAt(span.start())))
            .filter(span -> lasting.stream().anyMatch(query -> query.touches(span.start())))
            .toList();
    List<Schema.Shape> shapes = shapesAt(offset);
    List<Schema.Shape> read =
        shapes.stream().filter(shape -> shape.count() != Schema.UNCOUNTED).toList();
    return new Provenance(given, Input.of(given.isEmpty() ? shapes : read, symbol), graph);
  }

  private List<Schema.Shape> shapesAt(int offset) {
    for (NameRef mention : analysis.names()) {
      if (mention.name().span().start() == offset && mention instanceof NameRef.Label label) {
        return label.schema().shapes();
      }
      if (mention.name().span().start() == offset && mention instanceof NameRef.Key key) {
        return key.owner().types().isEmpty() ? Schema.UNKNOWN.shapes() : key.owner().shapes();
      }
    }
    return analysis.resultSchema().shapes();
  }

  /** The last {@code USE} before an offset, leaving out those of subqueries that have ended. */
  private @Nullable String graphAt(int offset) {
    SyntaxSpans nodes = names().nodes();
    List<Span> ended =
        Stream.concat(
                nodes.clauses(Clause.Call.class).stream().map(Clause::span),
                nodes.expressions.stream()
                    .filter(
                        part ->
                            part instanceof Expression.Exists || part instanceof Expression.Scalar)
                    .map(Expression::span))
            .filter(subquery -> subquery.end() <= offset)
            .toList();
    return nodes.clauses.stream()
        .filter(
            clause ->
                clause instanceof Clause.UseHome
                    || (clause instanceof Clause.Use use && use.graph() != null))
        .filter(
            clause ->
                clause.span().start() <= offset
                    && ended.stream().noneMatch(subquery -> subquery.touches(clause.span().end())))
        .max(Comparator.comparingInt(clause -> clause.span().start()))
        .map(clause -> clause instanceof Clause.Use use ? use.graph() : null)
        .map(Name::text)
        .orElse(null);
  }

  @Override
  public String validateNewName(Symbol symbol, String name) {
    Lexeme.Kind kind = Renaming.kindOf(name, GqlSyntax::lexemes);
    if (kind == Lexeme.Kind.KEYWORD) {
      throw new RenameException(Wording.code(name) + " is reserved; in backticks it can be a name");
    }
    if (kind != Lexeme.Kind.WORD || name.equals("``")) {
      throw new RenameException(
          "a name is letters, digits and `_` and begins with no digit, or stands in backticks");
    }
    requireAllUnderstood(symbol);
    return name;
  }

  /** In a clause that is broken or unsupported, a word may be the variable or something else. */
  private void requireAllUnderstood(Symbol variable) {
    List<Span> unread = new ArrayList<>();
    for (Program.Item entry : analysis.program().items()) {
      if (entry.query().span().touches(Objects.requireNonNull(variable.declaration()).start())
          && !(entry.damaged().isEmpty() && entry.unsupported().isEmpty())) {
        unread.addAll(entry.damaged());
        new SyntaxSpans(Stream.of(entry.query()))
            .clauses(Clause.Opaque.class)
            .forEach(clause -> unread.add(clause.span()));
      }
    }
    SourceFile source = analysis.source();
    for (Lexeme word : unread.isEmpty() ? List.<Lexeme>of() : lexemes()) {
      int at = word.span().start();
      if (source.text(word.span()).replace("`", "").equals(variable.name())
          && unread.stream().anyMatch(span -> span.touches(at))
          && symbols().at(at).filter(found -> found.span().equals(word.span())).isEmpty()) {
        throw new RenameException(
            "%s also stands in line %d, in a clause that hashdl cannot read"
                .formatted(Wording.code(variable.name()), source.lineNumber(at)));
      }
    }
  }

  /** A column that is named by its text keeps that name wherever something relies on it. */
  @Override
  public List<Diagnostic.Edit> extraRenameEdits(Symbol variable) {
    List<Occurrence> renamed = symbols().occurrencesOf(variable);
    return items()
        .filter(item -> !item.aliased() && !(item.value() instanceof Expression.Variable))
        .map(Clause.Item::name)
        .filter(names()::isReliedOn)
        .filter(
            column ->
                renamed.stream()
                    .anyMatch(use -> column.span().through(use.span()).equals(column.span())))
        .map(
            column ->
                new Diagnostic.Edit(
                    new Span(column.span().end(), column.span().end()),
                    " AS " + Quoting.quoteVariable(column.text())))
        .toList();
  }

  @Override
  public List<Integer> columnCounts() {
    return names().nodes().clauses(Clause.Return.class).stream()
        .map(result -> analysis.columns(result).size())
        .toList();
  }
}
