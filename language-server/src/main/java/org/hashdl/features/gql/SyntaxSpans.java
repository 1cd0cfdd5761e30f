package org.hashdl.features.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.Query;
import org.jspecify.annotations.Nullable;

/** Collects the syntax tree's nodes in some queries and their subqueries. */
final class SyntaxSpans {
  final List<Clause> clauses = new ArrayList<>();
  final List<Expression> expressions = new ArrayList<>();

  /** The spans of the other nodes. */
  private final List<Span> others = new ArrayList<>();

  SyntaxSpans(Stream<Query> queries) {
    queries.forEach(this::query);
  }

  <C extends Clause> List<C> clauses(Class<C> kind) {
    return clauses.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  List<Span> spans() {
    List<Span> spans = new ArrayList<>(others);
    clauses.forEach(clause -> spans.add(clause.span()));
    expressions.forEach(expression -> spans.add(expression.span()));
    return spans;
  }

  private void query(Query query) {
    others.add(query.span());
    query.clauses().forEach(this::clause);
  }

  private void clause(Clause clause) {
    clauses.add(clause);
    if (clause instanceof Clause.Match match) {
      graphPattern(match.pattern());
    } else if (clause instanceof Clause.OptionalMatch optional) {
      query(optional.body());
    } else if (clause instanceof Clause.Filter filter) {
      expression(filter.condition());
    } else if (clause instanceof Clause.Let let) {
      fields(let.bindings());
    } else if (clause instanceof Clause.For each) {
      expression(each.list());
    } else if (clause instanceof Clause.Call call) {
      query(call.body());
    } else if (clause instanceof Clause.Page page) {
      page.order().forEach(key -> expression(key.key()));
      expression(page.offset());
      expression(page.limit());
    } else if (clause instanceof Clause.Return result) {
      items(result.items());
      Optional.ofNullable(result.groupBy()).ifPresent(keys -> keys.forEach(this::expression));
      Optional.ofNullable(result.page()).ifPresent(this::clause);
    } else if (clause instanceof Clause.Yield yielded) {
      items(yielded.items());
    } else if (clause instanceof Clause.Combine combine) {
      query(combine.left());
      query(combine.right());
    } else if (clause instanceof Clause.Insert insert) {
      insert.paths().forEach(path -> path.forEach(this::pattern));
    } else if (clause instanceof Clause.Create create) {
      create.ends().forEach(this::expression);
      fields(create.properties());
      Optional.ofNullable(create.from()).ifPresent(this::graphPattern);
      expression(create.where());
    } else if (clause instanceof Clause.Opaque opaque) {
      opaque.expressions().forEach(this::expression);
    }
  }

  private void graphPattern(GraphPattern pattern) {
    others.add(pattern.span());
    for (PathPattern path : pattern.paths()) {
      others.add(path.span());
      expression(path.count());
      pattern(path.body());
    }
    expression(pattern.where());
  }

  private void pattern(PathExpr root) {
    for (PathExpr part : root.flattened()) {
      others.add(part.span());
      if (part instanceof PathExpr.Element atom) {
        fields(atom.filler().properties());
        expression(atom.filler().where());
        expression(atom.filler().cost());
      } else if (part instanceof PathExpr.Group group) {
        expression(group.where());
      }
    }
  }

  private void items(List<Clause.Item> items) {
    for (Clause.Item item : items) {
      others.add(item.value().span().through(item.name().span()));
      expression(item.value());
    }
  }

  private void fields(List<Field> fields) {
    for (Field field : fields) {
      others.add(field.name().span().through(field.value().span()));
      expression(field.value());
    }
  }

  private void expression(@Nullable Expression root) {
    for (Expression part : root == null ? List.<Expression>of() : root.flattened()) {
      expressions.add(part);
      if (part instanceof Expression.Exists exists) {
        query(exists.query());
      } else if (part instanceof Expression.Scalar scalar) {
        query(scalar.query());
      }
    }
  }
}
