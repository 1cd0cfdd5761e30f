package org.hashdl.check.gql.inference;

import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Query;
import org.jspecify.annotations.Nullable;

/** The state shared while one query's names are resolved: its model, and the graph in use. */
public final class BinderState {
  public final QueryModel model;

  private final SchemaCache schemas;
  private GraphState graph;
  private @Nullable Schema schema;

  private BinderState(SourceFile source, SchemaCache schemas, GraphState graph) {
    this.model = new QueryModel(source);
    this.schemas = schemas;
    this.graph = graph;
  }

  public static BinderState bind(
      Query query, SourceFile source, SchemaCache schemas, GraphState graph) {
    BinderState state = new BinderState(source, schemas, graph);
    new QueryBinder(state, NameScope.NONE).walk(query, NameScope.NONE, true);
    return state;
  }

  public GraphState graph() {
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
  Type anyElement(@Nullable ElementKind kind) {
    return Type.element(kind, schema().matching(kind, LabelFilter.ANY));
  }

  Type expression(Expression expression, NameScope scope) {
    return new ExpressionBinder(this, Set.of()).walk(expression, scope);
  }

  void condition(@Nullable Expression condition, NameScope scope, String user) {
    if (condition != null) {
      expression(condition, scope);
      model.expected.add(new QueryModel.Expectation(condition, "boolean", user));
    }
  }

  /** The variables that a list names, as after {@code YIELD}. */
  NameScope listed(List<Name> names, NameScope scope, NameScope onto) {
    NameScope kept = onto;
    for (Name name : names) {
      Binding binding = scope.find(name.text());
      model.names.add(new NameRef.Variable(name, NameRef.Role.LISTED, binding, scope));
      kept =
          kept.with(
              binding != null
                  ? binding
                  : Binding.single(name, Type.UNKNOWN, "this list", name.span()));
    }
    return kept;
  }
}
