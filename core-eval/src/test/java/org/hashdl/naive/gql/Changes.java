package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.plan.Direction;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The clauses that add elements. */
record Changes(Evaluation run, Scope scope) {
  void create(Clause.Create create, List<Row> table) {
    GraphPattern from = create.from();
    Scope source = from == null ? scope : Scope.EMPTY.after(from);
    Expressions expressions = new Expressions(run, source);
    List<Row> rows =
        from == null ? table : new Matching(run, from, Scope.EMPTY, () -> true).rows(Row.EMPTY);
    for (Row row : rows) {
      if (create.where() == null || expressions.holds(create.where(), row)) {
        List<Element> ends = new ArrayList<>();
        for (Value end : expressions.values(create.ends(), row)) {
          ends.add(
              run.database.isNodeInUse(end)
                  ? (Element) end
                  : add(List.of(), Map.of(), List.of(), true, Row.EMPTY));
        }
        add(create.labels(), expressions.fields(create.properties(), row), ends, true, row);
      }
    }
    run.database.publish();
  }

  List<Row> insert(Clause.Insert insert, List<Row> table) {
    List<Row> rows = new ArrayList<>();
    for (Row row : table) {
      Map<String, Value> values = new HashMap<>(row.values());
      insert.paths().forEach(path -> insert(path, values));
      rows.add(new Row(values, row.rank()));
    }
    run.database.publish();
    return rows;
  }

  private void insert(List<PathExpr.Element> path, Map<String, Value> values) {
    List<Value> nodes = new ArrayList<>();
    for (int place = 0; place < path.size(); place += 2) {
      nodes.add(element(path.get(place), existing(path, place, values), List.of(), values));
    }
    for (int place = 1; place < path.size(); place += 2) {
      PathExpr.Edge edge = (PathExpr.Edge) path.get(place);
      List<Value> ends = new ArrayList<>(nodes.subList(place / 2, place / 2 + 2));
      if (edge.directions().contains(Direction.BACKWARD)) {
        Collections.reverse(ends);
      }
      element(edge, bound(edge, values), ends, values);
    }
  }

  /** The node at a place, if it is bound or is an end of a bound edge. */
  private @Nullable Value existing(
      List<PathExpr.Element> path, int place, Map<String, Value> values) {
    Value node = bound(path.get(place), values);
    for (int side = place - 1; node == null && side <= place + 1; side += 2) {
      Value edge = side < 0 || side == path.size() ? null : bound(path.get(side), values);
      if (edge != null) {
        boolean backward =
            ((PathExpr.Edge) path.get(side)).directions().contains(Direction.BACKWARD);
        String end = (side > place) != backward ? "source" : "destination";
        node = run.functions.property(edge, end, true);
      }
    }
    return node;
  }

  private static @Nullable Value bound(PathExpr.Element atom, Map<String, Value> values) {
    Name name = atom.filler().variable();
    return name == null ? null : values.get(name.text());
  }

  private Value element(
      PathExpr.Element atom,
      @Nullable Value existing,
      List<Value> ends,
      Map<String, Value> values) {
    PathExpr.Filler filler = atom.filler();
    Value element = existing;
    if (element == null) {
      if (!ends.stream().allMatch(run.database::isNodeInUse)) {
        throw Failure.mismatch();
      }
      element =
          add(
              filler.labels().names(),
              new Expressions(run, scope).fields(filler.properties(), new Row(values, 0)),
              ends.stream().map(Element.class::cast).toList(),
              !(atom instanceof PathExpr.Edge edge
                  && edge.directions().contains(Direction.UNDIRECTED)),
              Row.EMPTY);
    }
    if (element instanceof Element kept) {
      run.database.keep(kept);
    }
    if (filler.variable() != null) {
      values.put(filler.variable().text(), element);
    }
    return element;
  }

  private Element add(
      List<Name> labels,
      Map<String, Value> properties,
      List<Element> ends,
      boolean directed,
      Row origin) {
    if (properties.values().stream().anyMatch(Changes::holdsElement)) {
      throw Failure.mismatch();
    }
    run.step(20);
    Set<String> names = labels.stream().map(Name::text).collect(Collectors.toSet());
    return run.database.add(names, properties, ends, directed, origin.values());
  }

  private static boolean holdsElement(Value value) {
    return value instanceof Element
        || value instanceof Value.Walk
        || Functions.parts(value).stream().anyMatch(Changes::holdsElement);
  }
}
