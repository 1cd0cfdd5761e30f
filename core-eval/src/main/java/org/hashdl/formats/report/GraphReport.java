package org.hashdl.formats.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Describes a graph: its counts, and the keys of each kind and set of labels. */
public final class GraphReport {
  private static final List<String> COLUMNS = List.of("key", "type", "count", "examples");
  private static final int LONGEST_EXAMPLE = 28;

  private GraphReport() {}

  public static void text(Graph graph, Writer out) throws IOException {
    String nodes = Wording.count(graph.nodeCount(), "node");
    out.write(nodes + ", " + Wording.count(graph.edgeCount(), "edge") + "\n");
    for (Schema.Shape shape : Schema.of(graph).shapes()) {
      String labels =
          shape.labels().isEmpty() ? "without labels" : ":" + String.join("&", shape.labels());
      String count = Wording.count(shape.count(), shape.kind().noun());
      out.write("\n" + count + " " + TerminalText.printable(labels) + "\n");
      List<List<Value>> rows = new ArrayList<>();
      shape.keys().forEach((name, key) -> rows.add(row(name, key)));
      if (!rows.isEmpty()) {
        TextTable.write(COLUMNS, rows, out);
      }
    }
  }

  private static List<Value> row(String name, Schema.Key key) {
    String examples =
        key.samples().stream()
            .map(sample -> TerminalText.shortened(ValueText.quoted(sample), LONGEST_EXAMPLE))
            .collect(Collectors.joining(", "));
    String types = String.join(" or ", types(key));
    return List.of(Value.of(name), Value.of(types), Value.of(key.count()), Value.of(examples));
  }

  /** Writes JSON: the description if there is a graph, and the diagnostics. */
  public static void json(@Nullable Graph graph, List<Diagnostic> diagnostics, Writer out)
      throws IOException {
    out.write("{");
    if (graph != null) {
      out.write(
          "\"nodes\":" + graph.nodeCount() + ",\"edges\":" + graph.edgeCount() + ",\"schema\":[");
      String separator = "\n ";
      for (Schema.Shape shape : Schema.of(graph).shapes()) {
        out.write(separator);
        shape(shape, new JsonWriter(out));
        separator = ",\n ";
      }
      out.write("],\n");
    }
    JsonReport.diagnosticsMember(diagnostics, out);
  }

  private static void shape(Schema.Shape shape, JsonWriter json) throws IOException {
    json.beginObject().name("kind").value(shape.kind().noun());
    strings(shape.labels(), json.name("labels"));
    json.name("count").value(shape.count()).name("properties").beginObject();
    for (Map.Entry<String, Schema.Key> key : shape.keys().entrySet()) {
      json.name(key.getKey()).beginObject().name("count").value(key.getValue().count());
      strings(types(key.getValue()), json.name("types"));
      json.name("examples").jsonValue(ValueJson.write(new Value.Array(key.getValue().samples())));
      json.endObject();
    }
    json.endObject().endObject();
  }

  private static void strings(Collection<String> strings, JsonWriter json) throws IOException {
    json.beginArray();
    for (String string : strings) {
      json.value(string);
    }
    json.endArray();
  }

  private static List<String> types(Schema.Key key) {
    return key.types().stream().sorted().map(ValueType::noun).toList();
  }
}
