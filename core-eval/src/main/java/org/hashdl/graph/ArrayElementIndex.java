package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.hashdl.value.Element;
import org.jspecify.annotations.Nullable;

/** An {@link ElementIndex} over existing elements, for a graph that is made from other graphs. */
final class ArrayElementIndex implements ElementIndex {
  private final Element[] elements;
  private final Ids ids;
  private volatile @Nullable Object2IntOpenHashMap<Element> moved;

  ArrayElementIndex(Element[] elements) {
    this.elements = elements;
    ids = Ids.of(elements.length, index -> elements[index].id());
  }

  @Override
  public Element element(int index) {
    return elements[index];
  }

  @Override
  public int indexOf(Element element) {
    int home = element.homeIndex();
    return home >= 0 && home < elements.length && elements[home] == element
        ? home
        : moved().getOrDefault(element, -1);
  }

  /** The elements that are not at the index that they had in their first graph. */
  private Object2IntOpenHashMap<Element> moved() {
    Object2IntOpenHashMap<Element> known = moved;
    if (known == null) {
      known = new Object2IntOpenHashMap<>();
      for (int i = 0; i < elements.length; i++) {
        if (elements[i].homeIndex() != i) {
          known.put(elements[i], i);
        }
      }
      moved = known;
    }
    return known;
  }

  @Override
  public int indexOfId(String id) {
    return ids.rowOf(id);
  }
}
