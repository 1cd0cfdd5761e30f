package org.hashdl.features;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the labels and keys of a graph's schema, in either language.
 *
 * @param quote writes a label or key as the language needs it
 */
public record SchemaCompletions(UnaryOperator<String> quote) {
  /** The labels of a kind of element (either, if null), in alphabetical order. */
  public List<Completion> labels(Schema schema, @Nullable ElementKind kind, Span replaces) {
    List<Completion> labels = new ArrayList<>();
    for (String label : schema.labels(kind)) {
      String detail = SchemaHovers.population(SchemaHovers.having(schema, kind, label));
      Markup documentation = SchemaHovers.label(schema, kind, label);
      labels.add(
          new Completion(
              label,
              Completion.Kind.LABEL,
              replaces,
              quote.apply(label),
              null,
              detail,
              documentation));
    }
    return labels;
  }

  /** The keys that elements of these shapes have, in alphabetical order. */
  public List<Completion> keys(Collection<Schema.Shape> shapes, Span replaces) {
    List<Completion> keys = new ArrayList<>();
    Schema.keysOf(shapes)
        .forEach(
            (name, key) ->
                keys.add(
                    new Completion(
                        name,
                        Completion.Kind.KEY,
                        replaces,
                        quote.apply(name),
                        null,
                        SchemaHovers.types(key),
                        SchemaHovers.key(shapes, name))));
    return keys;
  }
}
