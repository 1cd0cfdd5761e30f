package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.AbstractList;
import org.hashdl.value.Element;
import org.jspecify.annotations.Nullable;

/** The elements of a graph that is made from other graphs. */
final class GivenElements implements Identities {
  private final Element[] elements;
  private final Ids ids;
  private volatile @Nullable Object2IntOpenHashMap<Element> guests;

  GivenElements(Element[] elements) {
    this.elements = elements;
    ids =
        Ids.of(
            new AbstractList<>() {
              @Override
              public String get(int index) {
                return elements[index].id();
              }

              @Override
              public int size() {
                return elements.length;
              }
            });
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
        : guests().getOrDefault(element, -1);
  }

  /** The elements that are not at the index that they had in their first graph. */
  private Object2IntOpenHashMap<Element> guests() {
    Object2IntOpenHashMap<Element> known = guests;
    if (known == null) {
      known = new Object2IntOpenHashMap<>();
      for (int i = 0; i < elements.length; i++) {
        if (elements[i].homeIndex() != i) {
          known.put(elements[i], i);
        }
      }
      guests = known;
    }
    return known;
  }

  @Override
  public int indexOfId(String id) {
    return ids.rowOf(id);
  }
}
