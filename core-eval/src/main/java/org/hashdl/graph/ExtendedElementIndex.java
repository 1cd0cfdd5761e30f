package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.hashdl.value.Element;
import org.jspecify.annotations.Nullable;

/** The elements of a graph, with added nodes after its nodes and added edges after its edges. */
final class ExtendedElementIndex implements ElementIndex {
  private final Graph base;
  final AddedElements nodes;
  final AddedElements edges;
  private final int firstEdge;
  private final Ids addedIds;
  private volatile @Nullable Object2IntOpenHashMap<Element> indexes;

  ExtendedElementIndex(Graph base, AddedElements nodes, AddedElements edges) {
    this.base = base;
    this.nodes = nodes;
    this.edges = edges;
    firstEdge = base.size() + nodes.size();
    addedIds = Ids.of(nodes.size() + edges.size(), place -> element(ofAdded(place)).id());
  }

  @Override
  public Element element(int index) {
    int inBase = inBase(index);
    if (inBase >= 0) {
      return base.element(inBase);
    }
    return index < firstEdge ? nodes.get(index - base.nodeCount()) : edges.get(index - firstEdge);
  }

  @Override
  public String id(int index) {
    return inBase(index) >= 0 ? base.id(inBase(index)) : element(index).id();
  }

  @Override
  public int indexOf(Element element) {
    int inBase = base.indexOf(element);
    if (inBase >= 0) {
      return fromBase(inBase);
    }
    // An added element is mostly at home among the additions of its kind.
    int home = element.homeIndex();
    if (home >= 0 && home < nodes.size() && nodes.get(home) == element) {
      return base.nodeCount() + home;
    }
    return home >= 0 && home < edges.size() && edges.get(home) == element
        ? firstEdge + home
        : indexes().getOrDefault(element, -1);
  }

  @Override
  public int indexOfId(String id) {
    int inBase = base.indexOfId(id);
    int place = inBase >= 0 ? -1 : addedIds.rowOf(id);
    return place >= 0 ? ofAdded(place) : fromBase(inBase);
  }

  private int inBase(int index) {
    if (index < base.nodeCount()) {
      return index;
    }
    return index < base.nodeCount() + nodes.size() || index >= firstEdge
        ? -1
        : index - nodes.size();
  }

  private int fromBase(int index) {
    return index < base.nodeCount() ? index : index + nodes.size();
  }

  private int ofAdded(int place) {
    return place < nodes.size() ? base.nodeCount() + place : base.size() + place;
  }

  private Object2IntOpenHashMap<Element> indexes() {
    Object2IntOpenHashMap<Element> known = indexes;
    if (known == null) {
      known = new Object2IntOpenHashMap<>();
      for (int place = 0; place < nodes.size() + edges.size(); place++) {
        known.put(element(ofAdded(place)), ofAdded(place));
      }
      indexes = known;
    }
    return known;
  }
}
