package org.hashdl.check.datalog;

/** The three sorts of thing that a variable can hold, of which none can stand in for another. */
public enum Sort {
  /** A node, an edge or the id of a hash predicate. */
  ELEMENT,
  VALUE,
  /** The elements that a list variable marks. An array is a value. */
  LIST
}
