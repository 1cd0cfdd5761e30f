package org.hashdl.engine.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphExtension;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A graph and the elements that queries add to it. A {@link Graph} is immutable, so additions wait
 * in a list, and become a {@link GraphExtension} when a pattern needs to see them.
 */
public final class GraphOverlay {
  private static final class Addition {
    final Element element;
    final ElementData.Made facts;
    boolean kept;

    /** For a node, its index in the latest view that has it. */
    int index;

    Addition(Element element, ElementData.Made facts) {
      this.element = element;
      this.facts = facts;
    }
  }

  /** Numbers the new nodes, or the new edges. An element's home index is its number less one. */
  private static final class Numbering {
    final IntFunction<String> spelling;
    final List<@Nullable Addition> byHome = new ArrayList<>();
    int lastKept = -1;

    Numbering(String prefix) {
      spelling = home -> prefix + (home + 1L);
    }

    Addition add(ElementData.Made facts, Graph input) {
      while (input.mayHaveIdsStartingWith('_')
          && input.indexOfId(spelling.apply(byHome.size())) >= 0) {
        byHome.add(null);
      }
      Addition addition = new Addition(new Element(spelling, byHome.size()), facts);
      byHome.add(addition);
      return addition;
    }

    @Nullable Addition find(Element element) {
      int home = element.homeIndex();
      Addition addition =
          element.isSpelledBy(spelling) && home < byHome.size() ? byHome.get(home) : null;
      return addition != null && addition.element == element ? addition : null;
    }
  }

  private final Graph input;

  /** Holds only lasting elements. */
  private Graph base;

  /** The additions that are not in the base. The first {@code settled} are of earlier queries. */
  private final List<Addition> additions = new ArrayList<>();

  private int settled;
  private int published;

  /** The base with the first {@code viewed} additions. */
  private Graph view;

  private int viewed;
  private final Numbering nodeNumbers = new Numbering("_n");
  private final Numbering edgeNumbers = new Numbering("_e");

  public GraphOverlay(Graph input) {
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
  public @Nullable ElementData find(Element element) {
    Addition addition = addition(element);
    if (addition != null) {
      return addition.facts;
    }
    int index = input.indexOf(element);
    return index < 0 ? null : new ElementData.Stored(input, index);
  }

  /** Like {@link #find}, for one property and without allocating. */
  public @Nullable Value property(Element element, String key) {
    int index = input.indexOf(element);
    if (index >= 0) {
      return input.property(index, key);
    }
    Addition addition = addition(element);
    return addition == null ? null : addition.facts.property(key);
  }

  /** The graph as it was read. */
  public Graph input() {
    return input;
  }

  /** Adds a table's next row. Patterns see it once it is published, and it ends with the query. */
  public Element add(AddedTable table, Element... ends) {
    Addition addition =
        numbering(table.ofNodes).add(new ElementData.Made(table, table.addRow(ends)), input);
    additions.add(addition);
    return addition.element;
  }

  /** Makes an added element last, and an edge's ends with it. */
  public void keep(Element element) {
    Addition addition = addition(element);
    if (addition != null && !addition.kept) {
      addition.kept = true;
      Numbering numbering = numbering(addition.facts.isNode());
      numbering.lastKept = Math.max(numbering.lastKept, element.homeIndex());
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
    for (Addition made : recent) {
      if (!made.kept) {
        numbering(made.facts.isNode()).byHome.set(made.element.homeIndex(), null);
      }
    }
    if (recent.removeIf(made -> !made.kept) && viewed > settled) {
      view = base;
    } else if (viewed > 0) {
      base = view;
      additions.subList(0, viewed).clear();
    }
    viewed = 0;
    settled = additions.size();
    for (Numbering numbering : List.of(nodeNumbers, edgeNumbers)) {
      numbering.byHome.subList(numbering.lastKept + 1, numbering.byHome.size()).clear();
    }
    publish();
  }

  private Numbering numbering(boolean ofNodes) {
    return ofNodes ? nodeNumbers : edgeNumbers;
  }

  private @Nullable Addition addition(Element element) {
    Addition node = nodeNumbers.find(element);
    return node != null ? node : edgeNumbers.find(element);
  }

  private Graph extended(Graph graph, List<Addition> more) {
    GraphExtension extension = new GraphExtension(graph);
    ElementData.Made first = more.get(0).facts;
    AddedTable table = first.table();
    boolean oneRun = true;
    for (int i = 0; i < more.size() && oneRun; i++) {
      oneRun = more.get(i).facts.table() == table && more.get(i).facts.row() == first.row() + i;
    }
    for (Addition addition : more) {
      ElementData.Made facts = addition.facts;
      Map<String, Value> properties = oneRun ? Map.of() : facts.table().properties(facts.row());
      ElementData.Ends ends = facts.ends();
      if (ends == null) {
        addition.index = extension.addNode(addition.element, facts.labels(), properties);
      } else {
        extension.addEdge(
            addition.element,
            indexOf(ends.source()),
            indexOf(ends.target()),
            ends.directed(),
            facts.labels(),
            properties);
      }
    }
    for (int place = 0; oneRun && place < table.keys.size(); place++) {
      Column column = table.column(place).column(first.row(), first.row() + more.size());
      if (column != null) {
        extension.setProperty(
            table.ofNodes ? ElementKind.NODE : ElementKind.EDGE, table.keys.get(place), column);
      }
    }
    return extension.build();
  }

  private int indexOf(Element node) {
    Addition addition = nodeNumbers.find(node);
    return addition != null ? addition.index : input.indexOf(node);
  }
}
