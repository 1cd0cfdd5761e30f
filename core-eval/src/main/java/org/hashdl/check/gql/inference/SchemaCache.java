package org.hashdl.check.gql.inference;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the schema of each graph of a file once, and remembers why one could not be read. */
public final class SchemaCache {
  private record Answer(
      @Nullable GraphReference firstNaming, Schema schema, @Nullable Diagnostic problem) {}

  private final Inputs inputs;
  private final boolean hasDefaultGraph;
  private final Map<Optional<String>, Answer> answers = new ConcurrentHashMap<>();

  private Map<Optional<String>, Schema> asked = new HashMap<>();
  private boolean closed;

  public SchemaCache(Inputs inputs) {
    this.inputs = inputs;
    this.hasDefaultGraph = inputs.hasDefaultGraph();
  }

  Schema of(@Nullable GraphReference graph) {
    Optional<String> name = Optional.ofNullable(graph).map(GraphReference::text);
    if (closed && graph != null && !answers.containsKey(name)) {
      return Schema.UNKNOWN;
    }
    Schema schema = answer(name, graph).schema();
    if (!closed) {
      asked.put(name, schema);
    }
    return schema;
  }

  public boolean hasDefaultGraph() {
    return hasDefaultGraph;
  }

  /** The schemas that were asked for since the last call, by name; the default graph has none. */
  public Map<Optional<String>, Schema> takeAsked() {
    Map<Optional<String>, Schema> taken = asked;
    asked = new HashMap<>();
    return taken;
  }

  /** Whether these graphs have been asked for already, with these answers. */
  public boolean areKnownAs(Map<Optional<String>, Schema> schemas) {
    for (Map.Entry<Optional<String>, Schema> expected : schemas.entrySet()) {
      Answer answer = answers.get(expected.getKey());
      if (answer == null || !answer.schema().equals(expected.getValue())) {
        return false;
      }
    }
    return true;
  }

  /** The place where a graph was first asked for, which is the only one that its problem shows. */
  public @Nullable GraphReference firstNaming(Optional<String> name) {
    Answer answer = answers.get(name);
    return answer == null ? null : answer.firstNaming();
  }

  /** From now on no further graph is read, so that a half-typed name starts no load. */
  public void close() {
    closed = true;
  }

  /** The problems of the graphs that were asked for, each at the first place that names it. */
  public List<Diagnostic> problems() {
    return answers.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().orElse("")))
        .map(entry -> entry.getValue().problem())
        .filter(Objects::nonNull)
        .toList();
  }

  private Answer answer(Optional<String> name, @Nullable GraphReference graph) {
    return answers.computeIfAbsent(
        name,
        absent -> {
          try {
            return new Answer(graph, inputs.schema(graph), null);
          } catch (DiagnosticException unreadable) {
            return new Answer(graph, Schema.UNKNOWN, unreadable.diagnostic());
          }
        });
  }
}
