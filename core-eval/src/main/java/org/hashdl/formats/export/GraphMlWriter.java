package org.hashdl.formats.export;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.formats.CellType;
import org.hashdl.formats.graphml.GraphMlKey;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/**
 * Writes GraphML, with labels as TinkerPop has them. A value of a type that GraphML lacks is a
 * string to other tools, and an attribute of its key lets hashdl read it back as it was.
 */
final class GraphMlWriter {
  private record Key(ElementKind kind, String name, CellType type) {}

  private final Graph graph;
  private final Writer out;
  private final ExportWarnings warnings;
  private final Map<Key, String> keys = new LinkedHashMap<>();

  GraphMlWriter(Graph graph, Writer out, ExportWarnings warnings) {
    this.graph = graph;
    this.out = out;
    this.warnings = warnings;
  }

  void write() throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:hashdl="%s">
          <key id="labelV" for="node" attr.name="labelV" attr.type="string"/>
          <key id="labelE" for="edge" attr.name="labelE" attr.type="string"/>
        """
            .formatted(GraphMlKey.NAMESPACE));
    for (int index = 0; index < graph.size(); index++) {
      for (Map.Entry<String, Value> property : graph.properties(index).entrySet()) {
        declare(new Key(graph.kind(index), property.getKey(), typeOf(property.getValue())), index);
      }
    }
    boolean directed =
        graph.edgeCount() == 0
            || ExportWarnings.indexes(graph, ElementKind.EDGE).anyMatch(graph::isDirected);
    out.write(
        "  <graph id=\"G\" edgedefault=\"" + (directed ? "directed" : "undirected") + "\">\n");
    for (int index = 0; index < graph.size(); index++) {
      element(index, directed);
    }
    out.write("  </graph>\n</graphml>\n");
  }

  private void declare(Key key, int index) throws IOException {
    if (keys.containsKey(key)) {
      return;
    }
    String id = "d" + keys.size();
    keys.put(key, id);
    String type =
        switch (key.type()) {
          case INTEGER -> "long\"";
          case FLOAT -> "double\"";
          case BOOLEAN, STRING -> key.type().id() + "\"";
          default -> "string\" hashdl:type=\"" + key.type().id() + "\"";
        };
    out.write(
        "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s/>\n"
            .formatted(id, key.kind().noun(), name(key.name(), index), type));
  }

  private static CellType typeOf(Value value) {
    boolean unfit =
        value instanceof Value.Str text
            && !text.value().codePoints().allMatch(GraphMlWriter::isXml);
    return unfit ? CellType.JSON : CellText.typeOf(value);
  }

  private void element(int index, boolean directedByDefault) throws IOException {
    ElementKind kind = graph.kind(index);
    out.write("    <" + kind.noun() + " id=\"" + name(graph.id(index), index) + "\"");
    if (kind == ElementKind.EDGE) {
      out.write(" source=\"" + name(graph.id(graph.source(index)), index) + "\"");
      out.write(" target=\"" + name(graph.id(graph.target(index)), index) + "\"");
      out.write(directedByDefault && !graph.isDirected(index) ? " directed=\"false\"" : "");
    }
    out.write(">");
    Set<String> labels = graph.labels(index);
    if (!labels.isEmpty()) {
      String joined = String.join("::", labels);
      if (labels.contains("") || !List.of(joined.split("::", -1)).equals(List.copyOf(labels))) {
        warnings.add("a label that is empty or has `::` in it does not read back", graph.id(index));
      }
      data(kind == ElementKind.NODE ? "labelV" : "labelE", name(joined, index));
    }
    for (Map.Entry<String, Value> property : graph.properties(index).entrySet()) {
      Value value = property.getValue();
      CellType type = typeOf(value);
      String text = type == CellType.JSON ? ValueJson.write(value) : CellText.text(value);
      data(
          Objects.requireNonNull(keys.get(new Key(kind, property.getKey(), type))),
          escaped(CellText.escaping(text, GraphMlWriter::isXml)));
    }
    out.write("</" + kind.noun() + ">\n");
  }

  private void data(String key, String text) throws IOException {
    out.write("<data key=\"" + key + "\">" + text + "</data>");
  }

  private String name(String text, int index) {
    String fit = CellText.escaping(text, GraphMlWriter::isXml);
    if (!fit.equals(text)) {
      warnings.add(
          "a character that XML forbids is written as `\\uXXXX` in an id, label or key",
          graph.id(index));
    }
    return escaped(fit);
  }

  private static boolean isXml(int c) {
    boolean control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
    return !control && c != 0xFFFE && c != 0xFFFF && CellText.isUnicode(c);
  }

  /** White space too, since parsers normalise it. */
  private static String escaped(String text) {
    StringBuilder xml = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '"' -> xml.append("&quot;");
        case '\t', '\n', '\r' -> xml.append("&#").append((int) c).append(';');
        default -> xml.append(c);
      }
    }
    return xml.toString();
  }
}
