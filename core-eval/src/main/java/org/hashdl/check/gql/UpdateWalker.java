package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Field;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.value.ValueType;

/** Works out what {@code CREATE} and {@code INSERT} add to the graph. */
record UpdateWalker(Walk walk) {
  Variables create(Clause.Create clause, Variables scope) {
    Variables row = scope;
    Variables after = scope;
    if (clause.from() != null) {
      Variables.Loss hidden =
          new Variables.Loss(
              scope,
              clause.from().span(),
              "`FROM MATCH` matches on its own",
              "use `FROM ROW` to read the working table");
      row = new PatternWalker(walk, clause.from(), Variables.NONE.after(hidden)).walk(true);
      after =
          scope.after(
              new Variables.Loss(
                  row,
                  clause.from().span(),
                  "the variables of this `FROM MATCH` are its own",
                  "match a new element `n`, and read the variable from it with `@`"));
    }
    walk.condition(clause.where(), row, "`WHERE`");
    boolean freshEnds = false;
    for (Expression end : clause.ends()) {
      freshEnds |= walk.expression(end, row).kind() != ElementKind.NODE;
    }
    Schema.Shape shape = shape(clause.kind(), clause.labels(), clause.properties(), row);
    walk.setGraph(walk.graph().adding(shape, row.all(), false));
    if (freshEnds) {
      walk.setGraph(
          walk.graph()
              .adding(shape(ElementKind.NODE, List.of(), List.of(), row), row.all(), false));
    }
    return after;
  }

  Variables insert(Clause.Insert clause, Variables start) {
    Variables scope = start;
    for (Pattern.Atom atom : clause.paths().stream().flatMap(List::stream).toList()) {
      Pattern.Filler filler = atom.filler();
      Name variable = filler.variable();
      Binding binding = variable == null ? null : scope.find(variable.text());
      Schema.Shape shape = shape(atom.kind(), filler.labels().names(), filler.properties(), scope);
      if (variable != null && binding != null) {
        walk.facts.reinsertions.add(new Facts.Reinsertion(atom, variable, binding));
        keep(binding.type());
      } else {
        walk.setGraph(walk.graph().adding(shape, List.of(), true));
      }
      if (variable != null) {
        if (binding == null) {
          binding =
              Binding.single(
                  variable, Typing.element(atom.kind(), List.of(shape)), "`INSERT`", atom.span());
          scope = scope.with(binding);
        }
        Mention.Role role = atom instanceof Pattern.Node ? Mention.Role.NODE : Mention.Role.EDGE;
        walk.facts.mentions.add(new Mention.Variable(variable, role, binding, scope));
      }
    }
    return scope;
  }

  /** An edge is kept with its ends, which may be any created node. */
  private void keep(Typing element) {
    boolean withEnds = element.kind() != ElementKind.NODE;
    walk.setGraph(
        walk.graph()
            .keeping(
                shape ->
                    !element.is(ValueType.ELEMENT)
                        || element.shapes().contains(shape)
                        || (withEnds && shape.kind() == ElementKind.NODE)));
  }

  private Schema.Shape shape(
      ElementKind kind, List<Name> labels, List<Field> properties, Variables scope) {
    Set<String> names = new TreeSet<>();
    labels.forEach(label -> names.add(label.text()));
    Map<String, Schema.Key> keys = new TreeMap<>();
    for (Field property : properties) {
      Typing type = walk.expression(property.value(), scope);
      keys.put(property.name().text(), new Schema.Key(Schema.UNCOUNTED, type.types(), List.of()));
    }
    Schema.Shape shape = new Schema.Shape(kind, names, keys, Schema.UNCOUNTED, false, false);
    labels.forEach(
        label -> walk.facts.mentions.add(new Mention.Label(label, kind, walk.schema(), true)));
    if (!properties.isEmpty()) {
      LabelFilter alike =
          new LabelFilter.All(names.stream().<LabelFilter>map(LabelFilter.Named::new).toList());
      List<Schema.Shape> shapes = new ArrayList<>(walk.schema().matching(kind, alike));
      shapes.add(shape);
      Typing owner = Typing.element(kind, shapes);
      properties.forEach(
          property ->
              walk.facts.mentions.add(new Mention.Key(property.name(), owner, false, false)));
    }
    return shape;
  }
}
