package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.plan.Direction;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.value.ValueType;

/** Binds {@code CREATE} and {@code INSERT}, and predicts what they add to the schema. */
record UpdateBinder(BinderState state) {
  private static final int MOST_ENDS = 256;

  NameScope create(Clause.Create clause, NameScope scope) {
    NameScope row = scope;
    NameScope after = scope;
    if (clause.from() != null) {
      NameScope.Drop hidden =
          new NameScope.Drop(
              scope,
              clause.from().span(),
              "`FROM MATCH` matches on its own",
              "use `FROM ROW` to read the working table");
      row = new PatternBinder(state, clause.from(), NameScope.NONE.after(hidden)).walk(true);
      after =
          scope.after(
              new NameScope.Drop(
                  row,
                  clause.from().span(),
                  "the variables of this `FROM MATCH` are its own",
                  "match a new element `n`, and read the variable from it with `@`",
                  true,
                  null));
    }
    state.condition(clause.where(), row, "`WHERE`");
    boolean freshEnds = false;
    List<Set<Set<String>>> ends = new ArrayList<>();
    for (Expression end : clause.ends()) {
      Type type = state.expression(end, row);
      freshEnds |= type.kind() != ElementKind.NODE;
      Set<Set<String>> labels = labelSets(type);
      Binding binding = state.model.bindingOf(end);
      boolean matched =
          clause.from() != null
              && binding != null
              && binding.degree() == PatternVariables.Degree.SINGLETON;
      if (!labels.isEmpty() && !matched) {
        // Where it is null, the edge gets a new node.
        labels.add(Set.of());
      }
      ends.add(labels);
    }
    Schema.Shape shape =
        shape(
            clause.kind(),
            clause.labels(),
            clause.properties(),
            row,
            ends.isEmpty() ? List.of() : ends(ends.get(0), ends.get(1), true));
    state.setGraph(state.graph().adding(shape, row.all(), false));
    if (freshEnds) {
      Schema.Shape fresh = shape(ElementKind.NODE, List.of(), List.of(), row, List.of());
      state.setGraph(state.graph().adding(fresh, row.all(), false));
    }
    return after;
  }

  NameScope insert(Clause.Insert clause, NameScope start) {
    NameScope scope = start;
    List<PathExpr.Element> atoms = clause.paths().stream().flatMap(List::stream).toList();
    for (int i = 0; i < atoms.size(); i++) {
      PathExpr.Element atom = atoms.get(i);
      PathExpr.Filler filler = atom.filler();
      Name variable = filler.variable();
      Binding binding = variable == null ? null : scope.find(variable.text());
      List<Schema.Ends> ends =
          atom instanceof PathExpr.Edge edge && i > 0 && i + 1 < atoms.size()
              ? ends(atoms.get(i - 1), edge, atoms.get(i + 1), scope)
              : List.of();
      Schema.Shape shape =
          shape(atom.kind(), filler.labels().names(), filler.properties(), scope, ends);
      if (variable != null && binding != null) {
        state.model.reinsertions.add(new QueryModel.Reinsertion(atom, variable, binding));
        keep(binding.type());
      } else {
        state.setGraph(state.graph().adding(shape, List.of(), true));
      }
      if (variable != null) {
        if (binding == null) {
          binding =
              Binding.single(
                  variable, Type.element(atom.kind(), List.of(shape)), "`INSERT`", atom.span());
          scope = scope.with(binding);
        }
        NameRef.Role role = atom instanceof PathExpr.Node ? NameRef.Role.NODE : NameRef.Role.EDGE;
        state.model.names.add(new NameRef.Variable(variable, role, binding, scope));
      }
    }
    return scope;
  }

  private List<Schema.Ends> ends(
      PathExpr.Element left, PathExpr.Edge edge, PathExpr.Element right, NameScope scope) {
    boolean backward = edge.directions().contains(Direction.BACKWARD);
    return ends(
        labelSets(backward ? right : left, scope),
        labelSets(backward ? left : right, scope),
        !edge.directions().contains(Direction.UNDIRECTED));
  }

  /** None if they are not known, or too many. */
  private static List<Schema.Ends> ends(
      Set<Set<String>> sources, Set<Set<String>> targets, boolean directed) {
    return (long) sources.size() * targets.size() > MOST_ENDS
        ? List.of()
        : sources.stream()
            .flatMap(
                source -> targets.stream().map(target -> new Schema.Ends(source, target, directed)))
            .toList();
  }

  private Set<Set<String>> labelSets(PathExpr.Element node, NameScope scope) {
    Name variable = node.filler().variable();
    Binding binding = variable == null ? null : scope.find(variable.text());
    return binding != null
        ? labelSets(binding.type())
        : Set.of(texts(node.filler().labels().names()));
  }

  /** The exact sets of labels that a node may have; none if they are not known. */
  private Set<Set<String>> labelSets(Type node) {
    Set<Set<String>> sets = new LinkedHashSet<>();
    for (Schema.Shape shape :
        node.kind() == ElementKind.NODE ? node.shapes() : List.<Schema.Shape>of()) {
      if (shape.count() == Schema.UNCOUNTED
          && state.graph().additions().stream().noneMatch(added -> added.shape().equals(shape))) {
        return new LinkedHashSet<>();
      }
      sets.add(shape.labels());
    }
    return sets;
  }

  private static Set<String> texts(List<Name> labels) {
    Set<String> names = new TreeSet<>();
    labels.forEach(label -> names.add(label.text()));
    return names;
  }

  /** The other spellings of keys. They are the graph's, so each shape of a kind has them all. */
  private Map<String, String> aliases(ElementKind kind) {
    return state.schema().matching(kind, LabelFilter.ANY).stream()
        .map(Schema.Shape::aliases)
        .filter(known -> !known.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  /** An edge is kept with its ends, which may be any created node. */
  private void keep(Type element) {
    boolean withEnds = element.kind() != ElementKind.NODE;
    state.setGraph(
        state
            .graph()
            .keeping(
                shape ->
                    !element.is(ValueType.ELEMENT)
                        || element.shapes().contains(shape)
                        || (withEnds && shape.kind() == ElementKind.NODE)));
  }

  private Schema.Shape shape(
      ElementKind kind,
      List<Name> labels,
      List<Field> properties,
      NameScope scope,
      List<Schema.Ends> ends) {
    Set<String> names = texts(labels);
    Map<String, String> aliases = aliases(kind);
    Map<String, Schema.Key> keys = new TreeMap<>();
    for (Field property : properties) {
      Type type = state.expression(property.value(), scope);
      state.model.stored.add(property.value());
      String written = property.name().text();
      String key = aliases.getOrDefault(written, written);
      // An element that is given both spellings keeps them apart.
      boolean both =
          !key.equals(written)
              && (keys.containsKey(key)
                  || properties.stream().anyMatch(other -> other.name().text().equals(key)));
      keys.put(both ? written : key, new Schema.Key(Schema.UNCOUNTED, type.types(), List.of()));
    }
    Schema.Shape shape =
        new Schema.Shape(kind, names, keys, Schema.UNCOUNTED, false, false, aliases, ends);
    for (Name label : labels) {
      state.model.names.add(new NameRef.Label(label, kind, state.schema(), true));
    }
    if (!properties.isEmpty()) {
      LabelFilter alike =
          new LabelFilter.All(names.stream().<LabelFilter>map(LabelFilter.Named::new).toList());
      List<Schema.Shape> shapes = new ArrayList<>(state.schema().matching(kind, alike));
      shapes.add(shape);
      Type owner = Type.element(kind, shapes);
      properties.forEach(
          property ->
              state.model.names.add(
                  new NameRef.Key(property.name(), owner, state.schema(), false, false)));
    }
    return shape;
  }
}
