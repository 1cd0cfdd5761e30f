package org.hashdl.formats.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/** Writes the native graph file, one element a line. */
public final class JsonGraphWriter {
  private JsonGraphWriter() {}

  public static void write(Graph graph, Writer out) throws IOException {
    out.write("{\n  \"nodes\": [");
    elements(graph, 0, graph.nodeCount(), out);
    out.write("],\n  \"edges\": [");
    elements(graph, graph.nodeCount(), graph.size(), out);
    out.write("]\n}\n");
  }

  private static void elements(Graph graph, int from, int to, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int index = from; index < to; index++) {
      line.setLength(0);
      element(graph, index, line.append(index == from ? "\n    " : ",\n    "));
      out.append(line);
    }
    out.write(from == to ? "" : "\n  ");
  }

  private static void element(Graph graph, int index, StringBuilder out) {
    ValueJson.quote(out.append("{\"id\":"), graph.id(index));
    if (!graph.isNode(index)) {
      ValueJson.quote(out.append(",\"source\":"), graph.id(graph.source(index)));
      ValueJson.quote(out.append(",\"target\":"), graph.id(graph.target(index)));
      out.append(graph.isDirected(index) ? "" : ",\"undirected\":true");
    }
    List<Value> labels = graph.labels(index).stream().map(Value::of).toList();
    ValueJson.append(out.append(",\"labels\":"), new Value.Array(labels));
    ValueJson.object(out.append(",\"properties\":"), graph.properties(index)).append('}');
  }
}
