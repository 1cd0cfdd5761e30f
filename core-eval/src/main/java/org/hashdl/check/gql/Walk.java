package org.hashdl.check.gql;

import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Query;
import org.jspecify.annotations.Nullable;

/** The state of the walk through one query, which gives each name its meaning. */
final class Walk {
  final Facts facts;

  private final GraphSchemas schemas;
  private GraphState graph;
  private @Nullable Schema schema;

  private Walk(SourceFile source, GraphSchemas schemas, GraphState graph) {
    this.facts = new Facts(source);
    this.schemas = schemas;
    this.graph = graph;
  }

  static Walk through(Query query, SourceFile source, GraphSchemas schemas, GraphState graph) {
    Walk walk = new Walk(source, schemas, graph);
    new QueryWalker(walk, Variables.NONE).walk(query, Variables.NONE, true);
    return walk;
  }

  GraphState graph() {
    return graph;
  }

  void setGraph(GraphState next) {
    graph = next;
    schema = null;
  }

  Schema schema() {
    if (schema == null) {
      schema = graph.schema(schemas);
    }
    return schema;
  }

  boolean lacksGraph() {
    return graph.isMissing(schemas);
  }

  /** An element of the graph of which nothing more is known. */
  Typing anyElement(@Nullable ElementKind kind) {
    return Typing.element(kind, schema().matching(kind, LabelFilter.ANY));
  }

  Typing expression(Expression expression, Variables scope) {
    return new ExpressionWalker(this, Set.of()).walk(expression, scope);
  }

  void condition(@Nullable Expression condition, Variables scope, String user) {
    if (condition != null) {
      expression(condition, scope);
      facts.demands.add(new Facts.Demand(condition, "boolean", user));
    }
  }

  /** The variables that a list names, as after {@code YIELD}. */
  Variables listed(List<Name> names, Variables scope, Variables onto) {
    Variables kept = onto;
    for (Name name : names) {
      Binding binding = scope.find(name.text());
      facts.mentions.add(new Mention.Variable(name, Mention.Role.LISTED, binding, scope));
      kept =
          kept.with(
              binding != null
                  ? binding
                  : Binding.single(name, Typing.UNKNOWN, "this list", name.span()));
    }
    return kept;
  }
}
