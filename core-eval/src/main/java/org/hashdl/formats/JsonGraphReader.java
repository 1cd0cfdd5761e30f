package org.hashdl.formats;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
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

  private final JsonInput json;
  private final JsonLayout layout;
  private final Dialect dialect;
  private final Loading loading;
  private final Document document;
  private final List<@Nullable String> nodeIds;
  private final boolean byPosition;
  private int nodesRead;

  /** The nodes that APOC describes at the ends of edges, and so far nowhere else. */
  private final Map<String, Item> mentioned = new LinkedHashMap<>();

  private JsonGraphReader(JsonInput json, JsonLayout layout, GraphFile file, Loading loading) {
    this.json = json;
    this.layout = layout;
    this.loading = loading;
    dialect = layout.dialect();
    document =
        dialect == Dialect.NATIVE
            ? new Document(file, loading)
            : new Document(file, loading, (kind, key) -> Document.Strings.MAY_BE_DATES);
    nodeIds = dialect == Dialect.NODE_LINK ? layout.nodeIds() : new ArrayList<>();
    byPosition = dialect == Dialect.NODE_LINK && layout.linksByPosition();
    if (byPosition && layout.positionsAreDoubtful()) {
      String cause = "not all ends of links are ids, so all are read as positions in `nodes`";
      loading.warn(Problem.of(file.path(), 0, cause));
    }
  }

  static List<Batch> read(GraphFile file, Loading loading) throws IOException {
    JsonLayout layout;
    try (Reader text = loading.open(file)) {
      layout = JsonInput.readStart(new PythonJson(text), file.path(), JsonLayout::of);
    }
    try (Reader text = loading.open(file)) {
      return JsonInput.read(
          new PythonJson(text),
          file.path(),
          json -> new JsonGraphReader(json, layout, file, loading).all());
    }
  }

  private List<Batch> all() throws IOException {
    if (layout.hasSections()) {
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
        .filter(node -> !document.hasNode(String.valueOf(node.id)))
        .forEach(document::addNode);
    return document.finish();
  }

  private void section(String key) throws IOException {
    if (!key.equals("nodes") && !JsonLayout.EDGE_SECTIONS.contains(key)) {
      if (!key.startsWith("$") && !(dialect == Dialect.NODE_LINK && NETWORKX_KEYS.contains(key))) {
        loading.warn(
            json.problem("the key " + Problem.quote(key) + " is ignored")
                .withHelp(JsonLayout.SHAPE));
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
    private final Item item = new Item(json.lineOfNext());
    private @Nullable ElementKind kind;
    private @Nullable String source;
    private @Nullable String target;
    private boolean directed = layout.directed;

    Parts() throws IOException {}

    /** Reads an element, whose kind may be for itself to tell. */
    void read(@Nullable ElementKind expected) throws IOException {
      members(expected);
      if (kind == null) {
        throw json.problem("this object has no `type` that makes it a node or a relationship")
            .withHelp(JsonLayout.SHAPE)
            .exception();
      }
      if (kind == ElementKind.EDGE) {
        document.addEdge(item, source, target, directed);
        return;
      }
      if (dialect == Dialect.NODE_LINK && nodesRead < nodeIds.size()) {
        item.id = nodeIds.get(nodesRead++);
      }
      document.addNode(item);
    }

    private void members(@Nullable ElementKind expected) throws IOException {
      kind = expected;
      json.object(
          kind == null ? "an element" : kind == ElementKind.NODE ? "a node" : "an edge",
          key -> {
            switch (dialect) {
              case NATIVE -> nativeMember(key);
              case APOC -> apocMember(key);
              case NODE_LINK -> flatMember(key);
            }
          });
    }

    private void nativeMember(String key) throws IOException {
      boolean node = kind == ElementKind.NODE;
      List<String> known = node ? JsonLayout.NODE_KEYS : JsonLayout.EDGE_KEYS;
      if (!known.contains(key)) {
        throw json.unknownKey(key, node ? "a node" : "an edge", known);
      }
      if (json.skipNull()) {
        return;
      }
      switch (key) {
        case "id" -> item.id = json.id("`id`");
        case "source" -> source = json.id("`source`");
        case "target" -> target = json.id("`target`");
        case "undirected" -> directed = !json.bool("`undirected`");
        case "labels" -> item.labels.addAll(json.oneOrMore(label -> label.string("a label")));
        default -> item.properties.putAll(JsonValues.members(json, "`properties`"));
      }
    }

    private void apocMember(String key) throws IOException {
      if (json.skipNull()) {
        return;
      }
      switch (key) {
        case "type" -> type(json.string("`type`"));
        case "id" -> item.id = json.id("`id`");
        case "label", "labels" ->
            item.labels.addAll(json.oneOrMore(label -> label.string("a label")));
        case "start", "startNode" -> source = end();
        case "end", "endNode" -> target = end();
        case "properties" ->
            json.object(
                "`properties`", name -> item.properties.put(name, JsonValues.readPlain(json)));
        default ->
            throw json.problem("an element has the unknown key " + Problem.quote(key))
                .withHelp(JsonLayout.SHAPE)
                .exception();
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
      if (id != null && !document.hasNode(id)) {
        mentioned.putIfAbsent(id, node.item);
      }
      return id;
    }

    private void flatMember(String key) throws IOException {
      if (json.skipNull()) {
        return;
      }
      boolean edge = kind == ElementKind.EDGE;
      if (edge && key.equals("source")) {
        source = flatEnd();
      } else if (edge && key.equals("target")) {
        target = flatEnd();
      } else if (key.equals("id") && !(edge && layout.networkx)) {
        item.id = json.anyId();
      } else {
        item.properties.put(key, JsonValues.readPlain(json));
      }
    }

    private @Nullable String flatEnd() throws IOException {
      String end = json.anyId();
      int position = byPosition ? layout.position(end) : -1;
      return position >= 0 ? nodeIds.get(position) : end;
    }
  }
}
