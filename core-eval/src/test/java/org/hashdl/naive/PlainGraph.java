package org.hashdl.naive;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** A property graph as the paper defines it: sets and maps, without indexes. */
public record PlainGraph(
    Set<Element> nodes,
    Map<Element, Element> src,
    Map<Element, Element> tgt,
    Set<Element> undirected,
    Map<Element, Set<String>> lab,
    Map<Element, Map<String, Value>> prop) {

  public PlainGraph() {
    this(
        new LinkedHashSet<>(),
        new LinkedHashMap<>(),
        new HashMap<>(),
        new HashSet<>(),
        new HashMap<>(),
        new HashMap<>());
  }

  public static PlainGraph of(Graph graph) {
    PlainGraph plain = new PlainGraph();
    for (int i = 0; i < graph.size(); i++) {
      Element element = graph.element(i);
      plain.lab.put(element, graph.labels(i));
      plain.prop.put(element, graph.properties(i));
      if (graph.isNode(i)) {
        plain.nodes.add(element);
      } else {
        plain.src.put(element, graph.element(graph.source(i)));
        plain.tgt.put(element, graph.element(graph.target(i)));
        if (!graph.isDirected(i)) {
          plain.undirected.add(element);
        }
      }
    }
    return plain;
  }

  public Set<Element> edges() {
    return src.keySet();
  }

  public List<Element> elements() {
    return Stream.concat(nodes.stream(), edges().stream()).toList();
  }

  public Set<String> labels(Element element) {
    return lab.getOrDefault(element, Set.of());
  }

  public Map<String, Value> properties(Element element) {
    return prop.getOrDefault(element, Map.of());
  }

  public boolean is(Element element, ElementKind kind, LabelFilter labels) {
    return (kind == null || nodes.contains(element) == (kind == ElementKind.NODE))
        && labels.matches(labels(element));
  }

  @Override
  public String toString() {
    return elements().stream()
        .map(
            e ->
                e
                    + (nodes.contains(e)
                        ? ""
                        : " " + src.get(e) + (undirected.contains(e) ? "~" : ">") + tgt.get(e))
                    + " "
                    + new TreeSet<>(labels(e))
                    + " "
                    + ValueText.quoted(new Value.Struct(new TreeMap<>(properties(e)))))
        .sorted()
        .collect(Collectors.joining("\n"));
  }
}
