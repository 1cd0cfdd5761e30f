package org.hashdl.features.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;

/**
 * Builds the symbol table of a GQL file. Names that must be renamed together get one symbol: a
 * declaration and its uses, matching columns of a set operation, and the names that {@code @}
 * reads.
 */
final class SymbolCollector {
  private final GqlAnalysis analysis;
  private final SyntaxSpans nodes;

  /** For a name, an earlier one of the same variable. */
  private final Map<Span, Span> earlier = new HashMap<>();

  /** The names that another name depends on, or that depend on another. */
  private final Set<Span> joined = new HashSet<>();

  private final Set<Span> lists = new HashSet<>();
  private final Set<Span> givenKeys = new HashSet<>();
  private final SymbolTable table;

  SymbolCollector(GqlAnalysis analysis) {
    this.analysis = analysis;
    this.nodes = new SyntaxSpans(analysis.program().items().stream().map(Program.Item::query));
    joinUses();
    nodes.clauses(Clause.Combine.class).forEach(this::joinSides);
    findGivenKeys();
    List<Occurrence> found = new ArrayList<>();
    analysis.names().forEach(mention -> found.add(occurrence(mention)));
    for (Expression expression : nodes.expressions) {
      if (expression instanceof Expression.Parameter parameter) {
        found.add(Occurrence.of(Symbol.Kind.PARAMETER, parameter.name(), parameter.span(), false));
      }
    }
    List<SymbolTable.Link> links = new ArrayList<>();
    for (Clause.Use use : nodes.clauses(Clause.Use.class)) {
      if (use.graph() != null && !use.graph().isSynthetic()) {
        links.add(new SymbolTable.Link(use.graph().text(), use.graph().span(), false));
      }
    }
    table = new SymbolTable(analysis.source(), found, links);
  }

  SymbolTable table() {
    return table;
  }

  SyntaxSpans nodes() {
    return nodes;
  }

  /** Whether a later clause reads a column by this name, or a set operation matches it. */
  boolean isReliedOn(Name column) {
    return joined.contains(column.span());
  }

  private void joinUses() {
    for (NameRef mention : analysis.names()) {
      Name name = mention.name();
      if (mention instanceof NameRef.Variable variable && variable.binding() != null) {
        join(name, variable.binding());
      } else if (mention instanceof NameRef.Origin origin) {
        origin.available().stream()
            .filter(binding -> binding.name().text().equals(name.text()))
            .forEach(binding -> join(name, binding));
      }
    }
  }

  private void join(Name use, Binding binding) {
    join(use.span(), binding.name().span());
    if (binding.degree().isList()) {
      lists.add(binding.name().span());
    }
  }

  private void joinSides(Clause.Combine combine) {
    Map<String, Span> left = new HashMap<>();
    columns(combine.left()).forEach(column -> left.put(column.name().text(), column.name().span()));
    for (Clause.Item column : columns(combine.right())) {
      Optional.ofNullable(left.get(column.name().text()))
          .ifPresent(twin -> join(twin, column.name().span()));
    }
  }

  private List<Clause.Item> columns(Query query) {
    Clause last =
        query.clauses().isEmpty() ? null : query.clauses().get(query.clauses().size() - 1);
    if (last instanceof Clause.Combine combine) {
      return columns(combine.left());
    }
    return last instanceof Clause.Return result ? analysis.columns(result) : List.of();
  }

  private void join(Span one, Span other) {
    Span first = declarationOf(one);
    Span second = declarationOf(other);
    if (!first.equals(second)) {
      boolean inOrder = first.start() <= second.start();
      earlier.put(inOrder ? second : first, inOrder ? first : second);
      joined.add(one);
      joined.add(other);
    }
  }

  private Span declarationOf(Span name) {
    Span first = name;
    for (Span next = earlier.get(first); next != null; next = earlier.get(first)) {
      first = next;
    }
    return first;
  }

  private void findGivenKeys() {
    for (Clause.Create create : nodes.clauses(Clause.Create.class)) {
      create.properties().forEach(field -> givenKeys.add(field.name().span()));
    }
    nodes.clauses(Clause.Insert.class).stream()
        .flatMap(insert -> insert.paths().stream())
        .flatMap(List::stream)
        .flatMap(atom -> atom.filler().properties().stream())
        .forEach(field -> givenKeys.add(field.name().span()));
  }

  private Occurrence occurrence(NameRef mention) {
    String name = mention.name().text();
    Span span = mention.name().span();
    if (mention instanceof NameRef.Label label) {
      return Occurrence.of(Symbol.Kind.LABEL, name, span, label.given());
    }
    if (mention instanceof NameRef.Key key) {
      return Occurrence.of(
          key.endOfEdge() ? Symbol.Kind.BUILT_IN : Symbol.Kind.KEY,
          name,
          span,
          givenKeys.contains(span));
    }
    if (mention instanceof NameRef.Function) {
      return Occurrence.of(Symbol.Kind.BUILT_IN, name.toLowerCase(Locale.ROOT), span, false);
    }
    Binding binding = mention instanceof NameRef.Variable variable ? variable.binding() : null;
    Span declaration = binding == null ? declarationOf(span) : binding.name().span();
    return new Occurrence(
        new Symbol(Symbol.Kind.VARIABLE, name, declarationOf(span)),
        span,
        binding != null && declaration.equals(span),
        lists.contains(declaration));
  }
}
