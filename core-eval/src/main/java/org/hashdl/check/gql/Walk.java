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

/** What the binders of one query share: the model that they fill, and the graph in use. */
final class Walk {
  final Facts model;

  private final GraphSchemas schemas;
  private GraphState graph;
  private @Nullable Schema schema;

  private Walk(SourceFile source, GraphSchemas schemas, GraphState graph) {
    this.model = new Facts(source);
    this.schemas = schemas;
    this.graph = graph;
  }

  static Walk through(Query query, SourceFile source, GraphSchemas schemas, GraphState graph) {
    Walk state = new Walk(source, schemas, graph);
    new QueryWalker(state, Variables.NONE).walk(query, Variables.NONE, true);
    return state;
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
      model.demands.add(new Facts.Demand(condition, "boolean", user));
    }
  }

  /** The variables that a list names, as after {@code YIELD}. */
  Variables listed(List<Name> names, Variables scope, Variables onto) {
    Variables kept = onto;
    for (Name name : names) {
      Binding binding = scope.find(name.text());
      model.mentions.add(new Mention.Variable(name, Mention.Role.LISTED, binding, scope));
      kept =
          kept.with(
              binding != null
                  ? binding
                  : Binding.single(name, Typing.UNKNOWN, "this list", name.span()));
    }
    return kept;
  }
}
