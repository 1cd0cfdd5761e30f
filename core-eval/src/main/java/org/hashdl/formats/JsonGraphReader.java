package org.hashdl.formats;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads the native graph file, one element at a time. */
final class JsonGraphReader {
  private static final List<String> NODE_KEYS = List.of("id", "labels", "properties");
  private static final List<String> EDGE_KEYS =
      List.of("id", "source", "target", "labels", "properties", "undirected");
  private static final String SHAPE = "a graph file is `{\"nodes\": […], \"edges\": […]}`";

  private final JsonInput json;
  private final Mapping mapping;
  private final GraphAssembler graph;
  private final GraphAssembler.Cursor cursor;
  private boolean hasNodes;
  private boolean edgesPutOff;

  private JsonGraphReader(JsonInput json, Mapping mapping, GraphAssembler graph) {
    this.json = json;
    this.mapping = mapping;
    this.graph = graph;
    this.cursor = json::problem;
  }

  static void read(GraphFile file, GraphAssembler graph) throws IOException {
    // Nodes are numbered as they are met, so edges that come before them wait for a second pass.
    if (pass(file, graph, JsonGraphReader::document)) {
      pass(file, graph, JsonGraphReader::onlyEdges);
    }
  }

  private interface Pass {
    /** Returns whether the edges are still to be read. */
    boolean over(JsonGraphReader reader) throws IOException;
  }

  private static boolean pass(GraphFile file, GraphAssembler graph, Pass pass) throws IOException {
    try (Reader text = file.open()) {
      return JsonInput.read(
          text, file.path(), json -> pass.over(new JsonGraphReader(json, file.mapping(), graph)));
    }
  }

  private boolean document() throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      throw json.problem("this JSON is not a graph").withHelp(SHAPE).exception();
    }
    json.object("the graph", this::section);
    if (!hasNodes && !edgesPutOff) {
      throw json.problem("this JSON has neither `nodes` nor `edges`").withHelp(SHAPE).exception();
    }
    return edgesPutOff;
  }

  private void section(String key) throws IOException {
    if (key.equals("nodes")) {
      hasNodes = true;
      for (json.beginArray("`nodes`"); json.hasItem(); ) {
        new Item().readNode();
      }
    } else if (key.equals("edges") && hasNodes) {
      edges();
    } else {
      edgesPutOff |= key.equals("edges");
      if (!key.equals("edges") && !key.startsWith("$")) {
        graph.warn(json.problem("the key " + Problem.quote(key) + " is ignored").withHelp(SHAPE));
      }
      json.skip();
    }
  }

  private boolean onlyEdges() throws IOException {
    json.object(
        "the graph",
        key -> {
          if (key.equals("edges")) {
            edges();
          } else {
            json.skip();
          }
        });
    return false;
  }

  private void edges() throws IOException {
    for (json.beginArray("`edges`"); json.hasItem(); ) {
      new Item().readEdge();
    }
  }

  /** The members of one element, which may come in any order. */
  private final class Item {
    private @Nullable String id;
    private @Nullable Problem idPlace;
    private int source = -1;
    private int target = -1;
    private boolean undirected = mapping.undirected();
    private final Set<String> labels = new LinkedHashSet<>(mapping.labels());
    private Map<String, Value> properties = Map.of();

    void readNode() throws IOException {
      json.object(
          "a node",
          key -> {
            if (key.equals("id")) {
              id = id("`id`");
              idPlace = graph.hasNode(id) ? json.problem("") : null;
            } else {
              shared(key, "a node", NODE_KEYS);
            }
          });
      if (id == null) {
        throw json.fault("a node has no `id`");
      }
      Problem repeat = idPlace;
      graph.addNode(id, labels, properties, repeat == null ? cursor : repeat::withCause);
    }

    void readEdge() throws IOException {
      json.object(
          "an edge",
          key -> {
            switch (key) {
              case "id" -> id = json.skipNull() ? null : graph.claimEdgeId(id("`id`"), cursor);
              case "source" -> source = graph.mention(id("`source`"), cursor);
              case "target" -> target = graph.mention(id("`target`"), cursor);
              case "undirected" -> undirected = !json.skipNull() && json.bool("`undirected`");
              default -> shared(key, "an edge", EDGE_KEYS);
            }
          });
      if (source < 0 || target < 0) {
        throw json.fault("an edge has no " + (source < 0 ? "`source`" : "`target`"));
      }
      graph.addEdge(id, source, target, !undirected, labels, properties);
    }

    private void shared(String key, String what, List<String> known) throws IOException {
      if (!known.contains(key)) {
        throw json.unknownKey(key, what, known);
      }
      if (json.skipNull()) {
        return;
      }
      if (key.equals("labels")) {
        labels.addAll(json.oneOrMore(item -> item.string("a label")));
      } else {
        properties = JsonValues.members(json, "`properties`");
      }
    }

    private String id(String what) throws IOException {
      return json.peek() == JsonToken.NUMBER ? json.number(what) : json.string(what);
    }
  }
}
