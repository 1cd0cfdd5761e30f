package org.hashdl.formats.graphml;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.assembly.BatchBuilder;
import org.hashdl.formats.assembly.BatchBuilder.RawElement;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.RepeatedWarning;
import org.hashdl.formats.typing.NumberParser;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. Nested graphs are flattened, and no DTD or entity is ever fetched or expanded. */
public final class GraphMlReader {
  private static final int DEEPEST = 200;

  private final XMLStreamReader xml;
  private final GraphFile file;
  private final LoadContext loading;
  private final BatchBuilder builder;
  private final Map<ElementKind, Map<String, GraphMlKey>> keys = new EnumMap<>(ElementKind.class);
  private final RepeatedWarning infinities = new RepeatedWarning();
  private final RepeatedWarning hyperedges = new RepeatedWarning();
  private final RepeatedWarning repeatedValues = new RepeatedWarning();

  /** Whether hashdl wrote the file, so that its types are exact. */
  private boolean own;

  private int edgesNumberedZero;
  private boolean edgesAreNumbered = true;

  private GraphMlReader(XMLStreamReader xml, GraphFile file, LoadContext loading) {
    this.xml = xml;
    this.file = file;
    this.loading = loading;
    builder = new BatchBuilder(file, loading, this::strings);
  }

  public static List<ElementBatch> read(GraphFile file, LoadContext loading) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (Reader text = loading.open(file)) {
      return new GraphMlReader(factory.createXMLStreamReader(text), file, loading).all();
    } catch (XMLStreamException malformed) {
      if (malformed.getNestedException() instanceof IOException failure) {
        throw failure;
      }
      long line = malformed.getLocation() == null ? 0 : malformed.getLocation().getLineNumber();
      String cause = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw InputProblem.of(file.path(), Math.max(0, line), "malformed XML: " + cause).exception();
    }
  }

  private List<ElementBatch> all() throws XMLStreamException {
    if (!nextChild() || !xml.getLocalName().equals("graphml")) {
      throw problem("this XML is not GraphML").withHelp("export the graph as GraphML").notAGraph();
    }
    own = GraphMlKey.NAMESPACE.equals(xml.getNamespaceURI("hashdl"));
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "key" -> key();
        case "graph" -> graph(true, 0);
        default -> skip();
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
    // NetworkX numbers the edges between each two nodes of a multigraph from 0.
    if (edgesAreNumbered && edgesNumberedZero > 1) {
      builder.forgetEdgeIds();
    }
    infinities.report(loading, "value", "left out");
    hyperedges.report(loading, "hyperedge", "skipped");
    repeatedValues.report(loading, "value", "gathered in a list");
    return builder.finish();
  }

  private Map<String, GraphMlKey> keys(ElementKind kind) {
    return keys.computeIfAbsent(kind, unseen -> new LinkedHashMap<>());
  }

  private BatchBuilder.@Nullable Inference strings(ElementKind kind, String name) {
    List<GraphMlKey> declared =
        keys(kind).values().stream().filter(key -> key.name().equals(name)).toList();
    boolean typed = declared.stream().anyMatch(key -> key.type() != null);
    if (own || (declared.isEmpty() && name.equals("label"))) {
      return null;
    }
    return typed ? BatchBuilder.Inference.MAY_BE_DATES : BatchBuilder.Inference.MAY_BE_ANYTHING;
  }

  private void key() throws XMLStreamException {
    GraphMlKey key = GraphMlKey.of(xml);
    while (nextChild()) {
      boolean standard = xml.getLocalName().equals("default");
      String text = text(new ArrayList<>());
      key = standard && text != null && !text.isEmpty() ? key.withDefault(text) : key;
    }
    for (ElementKind kind : ElementKind.values()) {
      if (key.isFor(kind)) {
        keys(kind).put(key.id(), key);
      }
    }
  }

  private void graph(boolean outerDirected, int depth) throws XMLStreamException {
    if (depth > DEEPEST) {
      throw problem("graphs are nested more than " + DEEPEST + " deep").exception();
    }
    String standard = attribute("edgedefault");
    boolean directed = standard == null ? outerDirected : !standard.equals("undirected");
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "node" -> builder.addNode(element(ElementKind.NODE, directed, depth));
        case "edge" -> edge(directed, depth);
        case "hyperedge" -> {
          hyperedges.add(1, () -> problem("an edge has two ends, but this is a hyperedge"));
          skip();
        }
        default -> skip();
      }
    }
  }

  private void edge(boolean standard, int depth) throws XMLStreamException {
    String source = attribute("source");
    String target = attribute("target");
    String given = attribute("directed");
    boolean directed =
        given == null ? standard : given.equalsIgnoreCase("true") || given.equals("1");
    RawElement edge = element(ElementKind.EDGE, standard, depth);
    edgesNumberedZero += "0".equals(edge.id) ? 1 : 0;
    edgesAreNumbered &= edge.id != null && edge.id.chars().allMatch(Character::isDigit);
    builder.addEdge(edge, source, target, directed);
  }

  private RawElement element(ElementKind kind, boolean directed, int depth)
      throws XMLStreamException {
    RawElement item = new RawElement(xml.getLocation().getLineNumber());
    item.id = attribute("id");
    // APOC, and TinkerPop 2, give labels in an attribute.
    String labels = attribute(kind == ElementKind.NODE ? "labels" : "label");
    if (labels != null) {
      addLabels(item, labels, kind == ElementKind.NODE ? ":" : "::");
    }
    Set<String> given = new HashSet<>();
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "data" -> data(item, kind, labels, given);
        case "graph" -> graph(directed, depth + 1);
        default -> skip();
      }
    }
    for (GraphMlKey key : keys(kind).values()) {
      if (key.defaultText() != null && !key.drawing() && !given.contains(key.name())) {
        set(item, kind, key, key.defaultText());
      }
    }
    return item;
  }

  private void data(RawElement item, ElementKind kind, @Nullable String labels, Set<String> given)
      throws XMLStreamException {
    String id = Objects.toString(attribute("key"), "");
    GraphMlKey key = keys(kind).get(id);
    key = key != null ? key : GraphMlKey.undeclared(id);
    given.add(key.name());
    List<String> captions = new ArrayList<>();
    String text = text(captions);
    if (!captions.isEmpty()) {
      item.properties.putIfAbsent("label", Value.of(captions.get(0)));
    }
    if (text == null || key.drawing()) {
      return;
    }
    boolean apocLabels = kind == ElementKind.NODE && id.equals("labels") && text.startsWith(":");
    if (apocLabels) {
      addLabels(item, text, ":");
    } else if (!(text.equals(labels) && Set.of("label", "TYPE").contains(id))) {
      set(item, kind, key, text);
    }
  }

  private void set(RawElement item, ElementKind kind, GraphMlKey key, String text) {
    String labelKey = kind == ElementKind.NODE ? "labelV" : "labelE";
    if (labelKey.equals(own ? key.id() : key.name())) {
      addLabels(item, text, "::");
      return;
    }
    Value value = text.isEmpty() && !own ? Value.NULL : key.value(text);
    if (value == null) {
      String type = key.list() ? "list" : Objects.requireNonNull(key.type()).id();
      String cause = "the key " + InputProblem.quote(key.name()) + " is of type " + type;
      InputProblem misfit = problem(cause + ", but holds " + InputProblem.quote(text));
      if (!NumberParser.isInfinity(text)) {
        throw misfit.exception();
      }
      infinities.add(1, () -> misfit.withHelp("a float is finite"));
      return;
    }
    Value earlier = item.properties.put(key.name(), value);
    if (earlier != null
        && earlier != Value.NULL
        && !earlier.equals(value)
        && !key.name().equals("label")) {
      repeatedValues.add(
          1, () -> problem("the key " + InputProblem.quote(key.name()) + " has a second value"));
      item.properties.put(key.name(), BatchBuilder.appended(earlier, value));
    }
  }

  private static void addLabels(RawElement item, String text, String separator) {
    Arrays.stream(text.split(separator, -1))
        .filter(label -> !label.isEmpty())
        .forEach(item.labels::add);
  }

  /**
   * Reads to the end of an element, and returns its text; null if it has elements inside.
   *
   * @param captions gets the texts that yEd draws on a node or an edge
   */
  private @Nullable String text(List<String> captions) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean plain = true;
    boolean caption = false;
    for (int depth = 0; depth >= 0; ) {
      int event = xml.next();
      if (event == CHARACTERS || event == CDATA || event == SPACE) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      } else if (event == START_ELEMENT || event == END_ELEMENT) {
        if (caption && !text.toString().isBlank()) {
          captions.add(text.toString().strip());
        }
        caption =
            event == START_ELEMENT && xml.getLocalName().matches("(Node|Edge)Label|Label\\.Text");
        if (caption && attribute("Text") != null) {
          captions.add(attribute("Text"));
        }
        depth += event == START_ELEMENT ? 1 : -1;
        plain &= depth < 0;
        text.setLength(plain ? text.length() : 0);
      }
    }
    return plain ? text.toString() : null;
  }

  private void skip() throws XMLStreamException {
    text(new ArrayList<>());
  }

  /** Moves to the next element inside the current one, or else to its end. */
  private boolean nextChild() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == START_ELEMENT || event == END_ELEMENT) {
        return event == START_ELEMENT;
      }
    }
    return false;
  }

  private @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  private InputProblem problem(String cause) {
    return InputProblem.of(file.path(), Math.max(0, xml.getLocation().getLineNumber()), cause);
  }
}
