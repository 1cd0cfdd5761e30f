package org.hashdl.graph;

import org.hashdl.value.Element;

/** Which element stands at each index of a graph. Any thread may ask. */
public interface Identities {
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

  /** Elements that exist already: the nodes, then the edges. */
  static Identities of(Element[] elements) {
    return new GivenElements(elements);
  }

  /** New elements with these ids, each made when it is first asked for. */
  static Identities fresh(Ids nodes, Ids edges) {
    return new FreshElements(nodes, edges);
  }
}
