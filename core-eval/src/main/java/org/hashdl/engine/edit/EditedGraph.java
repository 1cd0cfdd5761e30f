package org.hashdl.engine.edit;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A graph and the elements that queries add to it. A {@link Graph} is immutable, so additions wait
 * in a list, and a new one is built only when a pattern needs to see them.
 */
public final class EditedGraph {
  private static final class Addition {
    final Element element;
    final ElementFacts.Made facts;
    final long number;
    boolean kept;

    Addition(Element element, ElementFacts.Made facts, long number) {
      this.element = element;
      this.facts = facts;
      this.number = number;
    }
  }

  private final Graph input;

  /** Holds only lasting elements. */
  private Graph base;

  /** The additions that are not in the base. The first {@code settled} are of earlier queries. */
  private final List<Addition> additions = new ArrayList<>();

  private final Map<Element, Addition> added = new IdentityHashMap<>();
  private int settled;
  private int published;

  /** The base with the first {@code viewed} additions. */
  private Graph view;

  private int viewed;

  /** For nodes and for edges, the number in the newest id, and in the newest lasting one. */
  private final long[] newest = new long[2];

  private final long[] newestKept = new long[2];

  public EditedGraph(Graph input) {
    this.input = input;
    this.base = input;
    this.view = input;
  }

  /** The graph with all that has been published. */
  public Graph view() {
    if (viewed < published) {
      view = extended(view, additions.subList(viewed, published));
      viewed = published;
    }
    return view;
  }

  /** What is known of an element, published or not; null if it is not of this graph. */
  public @Nullable ElementFacts find(Element element) {
    Addition addition = added.isEmpty() ? null : added.get(element);
    if (addition != null) {
      return addition.facts;
    }
    int index = base.indexOf(element);
    return index < 0 ? null : new ElementFacts.Stored(base, index);
  }

  /** Like {@link #find}, for one property and without allocating. */
  public @Nullable Value property(Element element, String key) {
    int index = base.indexOf(element);
    if (index >= 0) {
      return base.property(index, key);
    }
    Addition addition = added.get(element);
    return addition == null ? null : addition.facts.property(key);
  }

  /** Adds an element that patterns see once it is published, and that ends with the query. */
  public Element add(ElementFacts.Made facts) {
    int kind = kindOf(facts);
    String id;
    do {
      id = (facts.isNode() ? "_n" : "_e") + ++newest[kind];
    } while (input.indexOfId(id) >= 0);
    Addition addition = new Addition(new Element(id, -1), facts, newest[kind]);
    additions.add(addition);
    added.put(addition.element, addition);
    return addition.element;
  }

  /** Makes an added element last, and an edge's ends with it. */
  public void keep(Element element) {
    Addition addition = added.get(element);
    if (addition != null && !addition.kept) {
      addition.kept = true;
      int kind = kindOf(addition.facts);
      newestKept[kind] = Math.max(newestKept[kind], addition.number);
      ElementFacts.Ends ends = addition.facts.ends();
      if (ends != null) {
        keep(ends.source());
        keep(ends.target());
      }
    }
  }

  public void publish() {
    published = additions.size();
  }

  /** Drops the additions that were not kept. Their ids are free again. */
  public void endQuery() {
    List<Addition> recent = additions.subList(settled, additions.size());
    recent.stream().filter(made -> !made.kept).forEach(made -> added.remove(made.element));
    if (recent.removeIf(made -> !made.kept) && viewed > settled) {
      view = base;
    } else if (viewed > 0) {
      base = view;
      additions.subList(0, viewed).clear();
    }
    viewed = 0;
    settled = additions.size();
    System.arraycopy(newestKept, 0, newest, 0, newest.length);
    publish();
  }

  private static int kindOf(ElementFacts facts) {
    return facts.isNode() ? 0 : 1;
  }

  private static Graph extended(Graph graph, List<Addition> more) {
    GraphBuilder builder = GraphBuilder.copyOf(graph);
    List<Element> nodes = new ArrayList<>();
    List<Element> edges = new ArrayList<>();
    for (int index = 0; index < graph.size(); index++) {
      (graph.isNode(index) ? nodes : edges).add(graph.element(index));
    }
    Object2IntOpenHashMap<Element> newNodes = new Object2IntOpenHashMap<>();
    for (Addition addition : more) {
      ElementFacts.Made facts = addition.facts;
      ElementFacts.Ends ends = facts.ends();
      if (ends == null) {
        newNodes.put(addition.element, builder.addNode(facts.labels(), facts.properties()));
        nodes.add(addition.element);
      } else {
        builder.addEdge(
            newNodes.getOrDefault(ends.source(), graph.indexOf(ends.source())),
            newNodes.getOrDefault(ends.target(), graph.indexOf(ends.target())),
            ends.directed(),
            facts.labels(),
            facts.properties());
        edges.add(addition.element);
      }
    }
    return builder.build(nodes, edges);
  }
}
