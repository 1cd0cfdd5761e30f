package org.hashdl.naive.gql;

import java.util.List;
import java.util.stream.Stream;

/** A variable of a generated query. */
record Variable(String name, Sort sort, boolean group) {
  /** As it is seen outside a quantifier. */
  Variable grouped() {
    return new Variable(name, sort.isList() ? sort : sort.list(), true);
  }

  Variable item() {
    return new Variable(name, sort.item(), false);
  }

  static List<Variable> of(List<Variable> variables, Sort... sorts) {
    List<Sort> wanted = List.of(sorts);
    return variables.stream().filter(variable -> wanted.contains(variable.sort)).toList();
  }

  static List<Variable> join(List<Variable> first, List<Variable> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
