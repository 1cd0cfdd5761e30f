package org.hashdl.formats.json;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.assembly.BatchBuilder;
import org.hashdl.formats.assembly.BatchBuilder.RawElement;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.JsonInput;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.json.JsonSniffer.Dialect;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/** Reads the native graph file, APOC's exports and node-link data, one element at a time. */
public final class JsonGraphReader {
  private static final Set<String> NETWORKX_KEYS = Set.of("directed", "multigraph", "graph");

  private final JsonLineReader text;
  private final JsonInput json;
  private final JsonSniffer layout;
  private final Dialect dialect;
  private final LoadContext loading;
  private final BatchBuilder builder;
  private final List<@Nullable String> nodeIds;
  private final boolean byPosition;
  private int nodesRead;

  /** The nodes that APOC describes at the ends of edges, and so far nowhere else. */
  private final Map<String, RawElement> mentioned = new LinkedHashMap<>();

  private JsonGraphReader(
      JsonLineReader text,
      JsonInput json,
      JsonSniffer layout,
      GraphFile file,
      LoadContext loading) {
    this.text = text;
    this.json = json;
    this.layout = layout;
    this.loading = loading;
    dialect = layout.dialect();
    BatchBuilder.Inference strings =
        dialect == Dialect.NATIVE ? null : BatchBuilder.Inference.MAY_BE_DATES;
    builder = new BatchBuilder(file, loading, (kind, key) -> strings);
    nodeIds = dialect == Dialect.NODE_LINK ? layout.nodeIds() : new ArrayList<>();
    byPosition = dialect == Dialect.NODE_LINK && layout.linksByPosition();
    if (byPosition && layout.positionsAreDoubtful()) {
      String cause = "not all ends of links are ids, so all are read as positions in `nodes`";
      loading.warn(InputProblem.of(file.path(), 0, cause));
    }
  }

  public static List<ElementBatch> read(GraphFile file, LoadContext loading) throws IOException {
    JsonSniffer layout;
    try (JsonLineReader text = new JsonLineReader(loading.open(file))) {
      layout = JsonInput.readStart(text, file.path(), JsonSniffer::of);
    }
    try (JsonLineReader text = new JsonLineReader(loading.open(file))) {
      return JsonInput.read(
          text, file.path(), json -> new JsonGraphReader(text, json, layout, file, loading).all());
    }
  }

  private List<ElementBatch> all() throws IOException {
    if (layout.hasSections) {
      json.object("the graph", this::section);
    } else if (json.peek() == JsonToken.BEGIN_ARRAY) {
      for (json.beginArray("the graph"); json.hasItem(); ) {
        new ElementReader().read(null);
      }
    } else {
      do {
        new ElementReader().read(null);
      } while (json.hasAnotherValue());
    }
    mentioned.values().stream()
        .filter(node -> !builder.hasNode(String.valueOf(node.id)))
        .forEach(builder::addNode);
    return builder.finish();
  }

  private void section(String key) throws IOException {
    if (!key.equals("nodes") && !JsonSniffer.EDGE_SECTIONS.contains(key)) {
      if (!key.startsWith("$") && !(dialect == Dialect.NODE_LINK && NETWORKX_KEYS.contains(key))) {
        String cause = "the key " + InputProblem.quote(key) + " is ignored";
        loading.warn(json.problem(cause).withHelp(JsonSniffer.SHAPE));
      }
      json.skip();
      return;
    }
    ElementKind kind = key.equals("nodes") ? ElementKind.NODE : ElementKind.EDGE;
    if (dialect == Dialect.APOC && json.peek() == JsonToken.BEGIN_OBJECT) {
      json.beginObject(key);
      while (json.nextKey() != null) {
        new ElementReader().read(kind);
      }
    } else {
      for (json.beginArray("`" + key + "`"); json.hasItem(); ) {
        new ElementReader().read(kind);
      }
    }
  }

  /** The members of one element, which may come in any order. */
  private final class ElementReader {
    private final RawElement item;
    private @Nullable ElementKind kind;
    private @Nullable String source;
    private @Nullable String target;
    private boolean directed = layout.directed;

    ElementReader() throws IOException {
      json.peek(); // Brings the text to the line in which the element starts.
      item = new RawElement(text.line());
    }

    /** Reads an element, whose kind may be for itself to tell. */
    void read(@Nullable ElementKind expected) throws IOException {
      members(expected);
      if (kind == null) {
        throw json.problem("this object has no `type` that makes it a node or a relationship")
            .exception(JsonSniffer.SHAPE);
      }
      if (kind == ElementKind.EDGE) {
        builder.addEdge(item, source, target, directed);
        return;
      }
      if (dialect == Dialect.NODE_LINK && nodesRead < nodeIds.size()) {
        item.id = nodeIds.get(nodesRead++);
      }
      builder.addNode(item);
    }

    private void members(@Nullable ElementKind expected) throws IOException {
      kind = expected;
      String what = kind == null ? "an element" : kind == ElementKind.NODE ? "a node" : "an edge";
      json.object(what, key -> member(key, what));
    }

    private void member(String key, String what) throws IOException {
      List<String> known = kind == ElementKind.NODE ? JsonSniffer.NODE_KEYS : JsonSniffer.EDGE_KEYS;
      if (dialect == Dialect.NATIVE && !known.contains(key)) {
        throw json.unknownKey(key, what, known);
      }
      if (!json.skipNull()) {
        switch (dialect) {
          case NATIVE -> nativeMember(key);
          case APOC -> apocMember(key);
          case NODE_LINK -> flatMember(key);
        }
      }
    }

    private void nativeMember(String key) throws IOException {
      switch (key) {
        case "id" -> item.id = json.id("`id`");
        case "source" -> source = json.id("`source`");
        case "target" -> target = json.id("`target`");
        case "undirected" -> directed = !json.bool("`undirected`");
        case "labels" -> item.labels.addAll(json.strings("a label"));
        default -> item.properties.putAll(JsonValueParser.members(json, "`properties`"));
      }
    }

    private void apocMember(String key) throws IOException {
      switch (key) {
        case "type" -> type(json.string("`type`"));
        case "id" -> item.id = json.id("`id`");
        case "label", "labels" -> item.labels.addAll(json.strings("a label"));
        case "start", "startNode" -> source = end();
        case "end", "endNode" -> target = end();
        case "properties" ->
            item.properties.putAll(JsonValueParser.plainMembers(json, "`properties`"));
        default ->
            throw json.problem("an element has the unknown key " + InputProblem.quote(key))
                .exception(JsonSniffer.SHAPE);
      }
    }

    private void type(String type) {
      switch (type) {
        case "node" -> kind = ElementKind.NODE;
        case "relationship" -> kind = ElementKind.EDGE;
        default -> item.labels.add(type);
      }
    }

    private @Nullable String end() throws IOException {
      if (json.peek() != JsonToken.BEGIN_OBJECT) {
        return json.id("an end");
      }
      ElementReader node = new ElementReader();
      node.members(ElementKind.NODE);
      String id = node.item.id;
      if (id != null && !builder.hasNode(id)) {
        mentioned.putIfAbsent(id, node.item);
      }
      return id;
    }

    private void flatMember(String key) throws IOException {
      boolean edge = kind == ElementKind.EDGE;
      if (edge && key.equals("source")) {
        source = flatEnd();
      } else if (edge && key.equals("target")) {
        target = flatEnd();
      } else if (key.equals("id") && !(edge && layout.networkx)) {
        item.id = JsonSniffer.anyId(json);
      } else {
        item.properties.put(key, JsonValueParser.readPlain(json));
      }
    }

    private @Nullable String flatEnd() throws IOException {
      String end = JsonSniffer.anyId(json);
      int position = byPosition ? layout.position(end) : -1;
      return position >= 0 ? nodeIds.get(position) : end;
    }
  }
}
