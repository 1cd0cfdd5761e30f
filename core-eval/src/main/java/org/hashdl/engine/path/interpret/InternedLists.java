package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Element;

/** Lists of elements, each interned as one int so that a register can hold it. */
public final class InternedLists {
  private static final int REST = 0;
  private static final int LAST = 1;

  private final Graph graph;
  private final IntRowSet links = new IntRowSet(2);

  public InternedLists(Graph graph) {
    this.graph = graph;
  }

  void clear() {
    links.clear();
  }

  int append(int list, int element) {
    return links.intern(new int[] {list, element});
  }

  boolean endsAt(int list, int element) {
    return list != Registers.EMPTY && links.rows().get(list, LAST) == element;
  }

  /** Whether a path that obeys a restrictor still does with one more element. */
  boolean allows(int list, int element, Restrictor restrictor) {
    if (restrictor == Restrictor.WALK
        || graph.isNode(element) == (restrictor == Restrictor.TRAIL)) {
      return true;
    }
    int[] alike =
        indexes(list)
            .intStream()
            .filter(other -> graph.kind(other) == graph.kind(element))
            .toArray();
    int simple = restrictor == Restrictor.SIMPLE ? 1 : 0;
    boolean closed = alike.length > 1 && alike[0] == alike[alike.length - 1];
    return !closed && Arrays.stream(alike).skip(simple).noneMatch(other -> other == element);
  }

  List<Element> elements(int list) {
    return indexes(list).intStream().mapToObj(graph::element).toList();
  }

  private IntList indexes(int list) {
    IntArrayList indexes = new IntArrayList();
    for (int link = list; link != Registers.EMPTY; link = links.rows().get(link, REST)) {
      indexes.add(links.rows().get(link, LAST));
    }
    IntArrays.reverse(indexes.elements(), 0, indexes.size());
    return indexes;
  }
}
