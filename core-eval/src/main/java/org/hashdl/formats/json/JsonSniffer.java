package org.hashdl.formats.json;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hashdl.formats.io.JsonInput;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** Detects the dialect of a JSON graph file, and how it names nodes, in a first pass. */
final class JsonSniffer {
  static final List<String> NODE_KEYS = List.of("id", "labels", "properties");
  static final List<String> EDGE_KEYS =
      List.of("id", "source", "target", "labels", "properties", "undirected");
  static final Set<String> EDGE_SECTIONS = Set.of("edges", "links", "rels", "relationships");
  static final String SHAPE =
      "a graph file is `{\"nodes\": […], \"edges\": […]}`, an export by APOC, or node-link data";

  /** The ways to write an element. */
  enum Dialect {
    NATIVE,
    /** In lines, in an array, or under {@code nodes} and {@code rels}. */
    APOC,
    /** NetworkX and D3: properties stand beside the id. */
    NODE_LINK
  }

  private @Nullable Dialect certain;

  /** Whether the file is one object with lists of elements, not the elements themselves. */
  boolean hasSections;

  private boolean hasOtherKeys;
  private boolean hasNativeKeys;

  /** Whether it has the keys that only NetworkX writes. */
  boolean networkx;

  boolean directed = true;

  /** NetworkX 1 wrote the graph's attributes as a list, and always named nodes by position. */
  private boolean earlyNetworkx;

  private final List<@Nullable String> ids = new ArrayList<>();
  private final List<@Nullable String> names = new ArrayList<>();
  private final Set<String> ends = new HashSet<>();
  private boolean endsAreNumbers = true;

  private JsonSniffer() {}

  static JsonSniffer of(JsonInput json) throws IOException {
    JsonSniffer layout = new JsonSniffer();
    if (json.peek() == JsonToken.BEGIN_ARRAY) {
      json.beginArray("the graph");
      layout.certain = Dialect.APOC;
    } else if (json.peek() == JsonToken.BEGIN_OBJECT) {
      json.beginObject("the graph");
      for (String key; layout.certain == null && (key = json.nextKey()) != null; ) {
        layout.member(json, key);
      }
    }
    if (layout.certain == null && !layout.hasSections) {
      throw json.problem("this JSON has neither `nodes` nor `edges`").withHelp(SHAPE).notAGraph();
    }
    return layout;
  }

  private void member(JsonInput json, String key) throws IOException {
    JsonToken token = json.peek();
    if (key.equals("nodes") || EDGE_SECTIONS.contains(key)) {
      hasSections = true;
      hasOtherKeys |= key.equals("links");
      if (token == JsonToken.BEGIN_OBJECT || key.startsWith("rel")) {
        certain = Dialect.APOC;
        return;
      }
      for (json.beginArray("`" + key + "`"); certain == null && json.hasItem(); ) {
        element(json, key.equals("nodes"));
      }
    } else if (key.equals("type") && token == JsonToken.STRING) {
      certain = json.string(key).matches("node|relationship") ? Dialect.APOC : null;
    } else if (key.equals("directed") && token == JsonToken.BOOLEAN) {
      networkx = true;
      directed = json.bool(key);
    } else if (key.equals("adjacency")) {
      throw json.problem("this is NetworkX's adjacency data, which hashdl does not read")
          .exception("write the graph with `node_link_data`");
    } else {
      networkx |= key.equals("multigraph");
      earlyNetworkx |= key.equals("graph") && token == JsonToken.BEGIN_ARRAY;
      json.skip();
    }
  }

  private void element(JsonInput json, boolean node) throws IOException {
    Map<String, String> texts = new HashMap<>();
    Set<String> nested = new HashSet<>();
    json.object(
        node ? "a node" : "an edge",
        key -> {
          JsonToken token = json.peek();
          hasOtherKeys |= !(node ? NODE_KEYS : EDGE_KEYS).contains(key);
          if (key.equals(token == JsonToken.BEGIN_OBJECT ? "properties" : "labels")) {
            nested.add(key);
          }
          if (token != JsonToken.NULL && (key.equals("source") || key.equals("target")) && !node) {
            endsAreNumbers &= token == JsonToken.NUMBER;
            ends.add(anyId(json));
          } else if (token != JsonToken.NULL
              && (key.equals("id") || key.equals("name") || key.equals("type"))) {
            texts.put(key, anyId(json));
          } else {
            json.skip();
          }
        });
    hasNativeKeys |= !nested.isEmpty();
    if (node) {
      ids.add(texts.get("id"));
      names.add(texts.get("name"));
    }
    if (!networkx && !nested.isEmpty() && "node".equals(texts.get("type"))) {
      certain = Dialect.APOC;
    } else if (!networkx && !hasOtherKeys && nested.contains("properties")) {
      certain = Dialect.NATIVE;
    }
  }

  /** Like {@link JsonInput#id}; but another value, such as a Python tuple, is its JSON. */
  static String anyId(JsonInput json) throws IOException {
    boolean plain = json.peek() == JsonToken.NUMBER || json.peek() == JsonToken.STRING;
    return plain ? json.id("an id") : ValueJson.write(JsonValueParser.readPlain(json));
  }

  Dialect dialect() {
    if (certain != null) {
      return certain;
    }
    return networkx || (hasOtherKeys && !hasNativeKeys) ? Dialect.NODE_LINK : Dialect.NATIVE;
  }

  /** The id of each node of node-link data: its own, else its name, else its position. */
  List<@Nullable String> nodeIds() {
    if (ids.stream().anyMatch(Objects::nonNull)) {
      return ids;
    }
    boolean named = !names.contains(null) && new HashSet<>(names).size() == names.size();
    return named
        ? names
        : new ArrayList<>(IntStream.range(0, ids.size()).mapToObj(Integer::toString).toList());
  }

  /** Whether links give the positions of nodes in the list, and not their ids. */
  boolean linksByPosition() {
    if (!endsAreNumbers || ends.isEmpty()) {
      return false;
    }
    if (earlyNetworkx || ids.stream().allMatch(Objects::isNull)) {
      return true;
    }
    return !new HashSet<>(ids).containsAll(ends)
        && ends.stream().allMatch(end -> position(end) >= 0);
  }

  /** Whether some ends are ids as well, so that positions are a guess. */
  boolean positionsAreDoubtful() {
    return !earlyNetworkx && ids.stream().anyMatch(ends::contains);
  }

  /** The position that an end names, or -1. */
  int position(String end) {
    int position = end.matches("\\d{1,9}") ? Integer.parseInt(end) : -1;
    return position < ids.size() ? position : -1;
  }
}
