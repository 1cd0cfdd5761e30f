package org.hashdl.graph;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.hashdl.value.Element;

/** Creates each element of a loaded graph when it is first asked for. */
final class LazyElementIndex implements ElementIndex {
  private static final int PAGE_BITS = 10;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final Ids nodes;
  private final Ids edges;
  private final int nodeCount;
  private final IntFunction<String> spelling;
  private final AtomicReferenceArray<AtomicReferenceArray<Element>> pages;

  LazyElementIndex(Ids nodes, Ids edges) {
    this.nodes = nodes;
    this.edges = edges;
    int count = nodes.size();
    nodeCount = count;
    spelling = index -> index < count ? nodes.id(index) : edges.id(index - count);
    pages = new AtomicReferenceArray<>(((count + edges.size()) >> PAGE_BITS) + 1);
  }

  @Override
  public Element element(int index) {
    AtomicReferenceArray<Element> page = pages.get(index >> PAGE_BITS);
    Element known = page == null ? null : page.get(index & PAGE_MASK);
    return known != null ? known : make(index);
  }

  private Element make(int index) {
    if (pages.get(index >> PAGE_BITS) == null) {
      pages.compareAndSet(index >> PAGE_BITS, null, new AtomicReferenceArray<>(PAGE_MASK + 1));
    }
    AtomicReferenceArray<Element> page = pages.get(index >> PAGE_BITS);
    page.compareAndSet(index & PAGE_MASK, null, new Element(spelling, index));
    return page.get(index & PAGE_MASK);
  }

  @Override
  public int indexOf(Element element) {
    return element.isSpelledBy(spelling) ? element.homeIndex() : -1;
  }

  @Override
  public int indexOfId(String id) {
    int node = nodes.rowOf(id);
    int edge = node < 0 ? edges.rowOf(id) : -1;
    return edge < 0 ? node : nodeCount + edge;
  }

  @Override
  public String id(int index) {
    return spelling.apply(index);
  }

  @Override
  public boolean mayStartWith(char first) {
    return nodes.mayStartWith(first) || edges.mayStartWith(first);
  }
}
