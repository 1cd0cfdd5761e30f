package org.hashdl.engine.overlay;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A graph and the elements that queries add to it. A {@link Graph} is immutable, so additions wait
 * in a list, and a new one is built only when a pattern needs to see them.
 */
public final class GraphOverlay {
  private static final Pattern OWN_ID = Pattern.compile("_([ne])([1-9][0-9]{0,17})");

  private static final class Addition {
    final Element element;
    final ElementData.Made facts;
    final long number;
    boolean kept;

    Addition(ElementData.Made facts, long number) {
      String prefix = facts.isNode() ? "_n" : "_e";
      this.element = new Element(() -> prefix + number);
      this.facts = facts;
      this.number = number;
    }
  }

  /** Numbers the new nodes, or the new edges. */
  private static final class Numbering {
    final LongSet taken = new LongOpenHashSet();
    long newest;
    long newestKept;

    long next() {
      do {
        newest++;
      } while (taken.contains(newest));
      return newest;
    }
  }

  /** Holds only lasting elements. */
  private Graph base;

  /** The additions that are not in the base. The first {@code settled} are of earlier queries. */
  private final List<Addition> additions = new ArrayList<>();

  private final IdentityHashMap<Element, Addition> added = new IdentityHashMap<>();
  private int settled;
  private int published;

  /** The base with the first {@code viewed} additions. */
  private Graph view;

  private int viewed;

  private final Numbering nodeNumbers = new Numbering();
  private final Numbering edgeNumbers = new Numbering();

  public GraphOverlay(Graph input) {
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
  public @Nullable ElementData find(Element element) {
    Addition addition = added.isEmpty() ? null : added.get(element);
    if (addition != null) {
      return addition.facts;
    }
    int index = base.indexOf(element);
    return index < 0 ? null : new ElementData.Stored(base, index);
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
  public Element add(ElementData.Made facts) {
    if (added.isEmpty()) {
      reserveIdsOfBase();
    }
    Addition addition = new Addition(facts.in(base), numbering(facts.isNode()).next());
    additions.add(addition);
    added.put(addition.element, addition);
    return addition.element;
  }

  /** Makes an added element last, and an edge's ends with it. */
  public void keep(Element element) {
    Addition addition = added.get(element);
    if (addition != null && !addition.kept) {
      addition.kept = true;
      Numbering numbering = numbering(addition.facts.isNode());
      numbering.newestKept = Math.max(numbering.newestKept, addition.number);
      ElementData.Ends ends = addition.facts.ends();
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
    nodeNumbers.newest = nodeNumbers.newestKept;
    edgeNumbers.newest = edgeNumbers.newestKept;
    publish();
  }

  private Numbering numbering(boolean ofNodes) {
    return ofNodes ? nodeNumbers : edgeNumbers;
  }

  private void reserveIdsOfBase() {
    Matcher id = OWN_ID.matcher("");
    for (int index = 0; index < base.size(); index++) {
      if (id.reset(base.element(index).id()).matches()) {
        numbering(id.group(1).equals("n")).taken.add(Long.parseLong(id.group(2)));
      }
    }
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
      ElementData.Made facts = addition.facts;
      ElementData.Ends ends = facts.ends();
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
