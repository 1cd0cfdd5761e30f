package org.hashdl.check.gql.inference;

import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.jspecify.annotations.Nullable;

/** A name in a query, with what it means there. The checks, completion and hover all read these. */
public sealed interface NameRef {
  Name name();

  /** How a variable is used. */
  enum Role {
    /** In an expression. */
    READ,
    /** In a list of variables, as after {@code YIELD}. */
    LISTED,
    NODE,
    EDGE,
    /** A new name, as after {@code LET} or {@code AS}. */
    DEFINED
  }

  /** A variable; its binding is null if it has none. */
  record Variable(Name name, Role role, @Nullable Binding binding, NameScope scope)
      implements NameRef {}

  /**
   * A label.
   *
   * @param given whether it is put on a new element, and not looked for
   */
  record Label(Name name, @Nullable ElementKind kind, Schema schema, boolean given)
      implements NameRef {}

  /**
   * A key of an element or a field of a record.
   *
   * @param read whether its value is read, so that it should exist
   * @param endOfEdge whether it is an edge's {@code source} or {@code destination}
   */
  record Key(Name name, Type owner, Schema schema, boolean read, boolean endOfEdge)
      implements NameRef {}

  /**
   * The variable after {@code @}.
   *
   * @param available the variables of the {@code CREATE} clauses that may have made the owner
   * @param known the variables of all earlier {@code CREATE} clauses
   */
  record Origin(Name name, List<Binding> available, Set<String> known) implements NameRef {}

  /** The name of a function; the function is null if there is none of that name. */
  record Function(Name name, @Nullable GqlFunction function) implements NameRef {}
}
