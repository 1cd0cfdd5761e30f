package org.hashdl.formats;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.Document.Item;
import org.hashdl.formats.JsonLayout.Dialect;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/** Reads the native graph file, APOC's exports and node-link data, one element at a time. */
final class JsonGraphReader {
  private static final Set<String> NETWORKX_KEYS = Set.of("directed", "multigraph", "graph");

  private final PythonJson text;
  private final JsonInput json;
  private final JsonLayout layout;
  private final Dialect dialect;
  private final Loading loading;
  private final Document builder;
  private final List<@Nullable String> nodeIds;
  private final boolean byPosition;
  private int nodesRead;

  /** The nodes that APOC describes at the ends of edges, and so far nowhere else. */
  private final Map<String, Item> mentioned = new LinkedHashMap<>();

  private JsonGraphReader(
      PythonJson text, JsonInput json, JsonLayout layout, GraphFile file, Loading loading) {
    this.text = text;
    this.json = json;
    this.layout = layout;
    this.loading = loading;
    dialect = layout.dialect();
    Document.Strings strings = dialect == Dialect.NATIVE ? null : Document.Strings.MAY_BE_DATES;
    builder = new Document(file, loading, (kind, key) -> strings);
    nodeIds = dialect == Dialect.NODE_LINK ? layout.nodeIds() : new ArrayList<>();
    byPosition = dialect == Dialect.NODE_LINK && layout.linksByPosition();
    if (byPosition && layout.positionsAreDoubtful()) {
      String cause = "not all ends of links are ids, so all are read as positions in `nodes`";
      loading.warn(Problem.of(file.path(), 0, cause));
    }
  }

  static List<Batch> read(GraphFile file, Loading loading) throws IOException {
    JsonLayout layout;
    try (PythonJson text = new PythonJson(loading.open(file))) {
      layout = JsonInput.readStart(text, file.path(), JsonLayout::of);
    }
    try (PythonJson text = new PythonJson(loading.open(file))) {
      return JsonInput.read(
          text, file.path(), json -> new JsonGraphReader(text, json, layout, file, loading).all());
    }
  }

  private List<Batch> all() throws IOException {
    if (layout.hasSections) {
      json.object("the graph", this::section);
    } else if (json.peek() == JsonToken.BEGIN_ARRAY) {
      for (json.beginArray("the graph"); json.hasItem(); ) {
        new Parts().read(null);
      }
    } else {
      do {
        new Parts().read(null);
      } while (json.hasAnotherValue());
    }
    mentioned.values().stream()
        .filter(node -> !builder.hasNode(String.valueOf(node.id)))
        .forEach(builder::addNode);
    return builder.finish();
  }

  private void section(String key) throws IOException {
    if (!key.equals("nodes") && !JsonLayout.EDGE_SECTIONS.contains(key)) {
      if (!key.startsWith("$") && !(dialect == Dialect.NODE_LINK && NETWORKX_KEYS.contains(key))) {
        String cause = "the key " + Problem.quote(key) + " is ignored";
        loading.warn(json.problem(cause).withHelp(JsonLayout.SHAPE));
      }
      json.skip();
      return;
    }
    ElementKind kind = key.equals("nodes") ? ElementKind.NODE : ElementKind.EDGE;
    if (dialect == Dialect.APOC && json.peek() == JsonToken.BEGIN_OBJECT) {
      json.beginObject(key);
      while (json.nextKey() != null) {
        new Parts().read(kind);
      }
    } else {
      for (json.beginArray("`" + key + "`"); json.hasItem(); ) {
        new Parts().read(kind);
      }
    }
  }

  /** The members of one element, which may come in any order. */
  private final class Parts {
    private final Item item;
    private @Nullable ElementKind kind;
    private @Nullable String source;
    private @Nullable String target;
    private boolean directed = layout.directed;

    Parts() throws IOException {
      json.peek(); // Brings the text to the line in which the element starts.
      item = new Item(text.line());
    }

    /** Reads an element, whose kind may be for itself to tell. */
    void read(@Nullable ElementKind expected) throws IOException {
      members(expected);
      if (kind == null) {
        throw json.problem("this object has no `type` that makes it a node or a relationship")
            .exception(JsonLayout.SHAPE);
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
      List<String> known = kind == ElementKind.NODE ? JsonLayout.NODE_KEYS : JsonLayout.EDGE_KEYS;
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
        default -> item.properties.putAll(JsonValues.members(json, "`properties`"));
      }
    }

    private void apocMember(String key) throws IOException {
      switch (key) {
        case "type" -> type(json.string("`type`"));
        case "id" -> item.id = json.id("`id`");
        case "label", "labels" -> item.labels.addAll(json.strings("a label"));
        case "start", "startNode" -> source = end();
        case "end", "endNode" -> target = end();
        case "properties" -> item.properties.putAll(JsonValues.plainMembers(json, "`properties`"));
        default ->
            throw json.problem("an element has the unknown key " + Problem.quote(key))
                .exception(JsonLayout.SHAPE);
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
      Parts node = new Parts();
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
        item.id = JsonLayout.anyId(json);
      } else {
        item.properties.put(key, JsonValues.readPlain(json));
      }
    }

    private @Nullable String flatEnd() throws IOException {
      String end = JsonLayout.anyId(json);
      int position = byPosition ? layout.position(end) : -1;
      return position >= 0 ? nodeIds.get(position) : end;
    }
  }
}
