package org.hashdl.graph;

import org.hashdl.value.Element;

/** Maps between a graph's indexes and its elements and ids. It is thread-safe. */
public interface ElementIndex {
  /** Always the same object for one index, though it may be made on demand. */
  Element element(int index);

  /** The index of an element, or -1. */
  int indexOf(Element element);

  /** The index of the element with this id, or -1. */
  int indexOfId(String id);

  default String id(int index) {
    return element(index).id();
  }

  /** False only if no id starts with this character. */
  default boolean mayStartWith(char first) {
    return true;
  }
}
