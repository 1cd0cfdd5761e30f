package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Element;

/** Lists of elements, each interned as one int so that a register can hold it. */
final class Chains {
  private static final int REST = 0;
  private static final int LAST = 1;

  private final Graph graph;
  private final IntRowSet links = new IntRowSet(2);

  Chains(Graph graph) {
    this.graph = graph;
  }

  void clear() {
    links.clear();
  }

  int append(int chain, int element) {
    return links.intern(new int[] {chain, element});
  }

  boolean endsAt(int chain, int element) {
    return chain != Registers.EMPTY && links.rows().get(chain, LAST) == element;
  }

  /** Whether a path that obeys a restrictor still does with one more element. */
  boolean allows(int chain, int element, Restrictor restrictor) {
    if (restrictor == Restrictor.WALK
        || graph.isNode(element) == (restrictor == Restrictor.TRAIL)) {
      return true;
    }
    int[] alike =
        indexes(chain)
            .intStream()
            .filter(other -> graph.kind(other) == graph.kind(element))
            .toArray();
    int simple = restrictor == Restrictor.SIMPLE ? 1 : 0;
    boolean closed = alike.length > 1 && alike[0] == alike[alike.length - 1];
    return !closed && Arrays.stream(alike).skip(simple).noneMatch(other -> other == element);
  }

  List<Element> elements(int chain) {
    return indexes(chain).intStream().mapToObj(graph::element).toList();
  }

  private IntList indexes(int chain) {
    IntArrayList indexes = new IntArrayList();
    for (int link = chain; link != Registers.EMPTY; link = links.rows().get(link, REST)) {
      indexes.add(links.rows().get(link, LAST));
    }
    IntArrays.reverse(indexes.elements(), 0, indexes.size());
    return indexes;
  }
}
