package org.hashdl.check.gql;

import java.util.Comparator;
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

/** Asks for each graph of a file once, and remembers why one could not be read. */
final class GraphSchemas {
  private record Answer(Schema schema, @Nullable Diagnostic problem) {}

  private final Inputs inputs;
  private final Map<Optional<String>, Answer> answers = new ConcurrentHashMap<>();

  private boolean closed;

  GraphSchemas(Inputs inputs) {
    this.inputs = inputs;
  }

  Schema of(@Nullable GraphReference graph) {
    boolean unasked = graph != null && !answers.containsKey(Optional.of(graph.text()));
    return closed && unasked ? Schema.UNKNOWN : answer(graph).schema();
  }

  /** From now on no further graph is read, so that a half-typed name starts no load. */
  void close() {
    closed = true;
  }

  /** The problems of the graphs that were asked for, each at the first place that names it. */
  List<Diagnostic> problems() {
    return answers.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().orElse("")))
        .map(entry -> entry.getValue().problem())
        .filter(Objects::nonNull)
        .toList();
  }

  private Answer answer(@Nullable GraphReference graph) {
    return answers.computeIfAbsent(
        Optional.ofNullable(graph).map(GraphReference::text),
        name -> {
          try {
            return new Answer(inputs.schema(graph), null);
          } catch (DiagnosticException unreadable) {
            return new Answer(Schema.UNKNOWN, unreadable.diagnostic());
          }
        });
  }
}
