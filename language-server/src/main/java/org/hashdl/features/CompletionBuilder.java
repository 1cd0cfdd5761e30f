package org.hashdl.features;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hashdl.features.Completion.Kind;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Collects the completions at one cursor, best first, in either language. */
public final class CompletionBuilder {
  private final Span replaces;
  private final List<Completion> items = new ArrayList<>();

  /** Takes the typed text, which each item replaces. */
  public CompletionBuilder(Span replaces) {
    this.replaces = replaces;
  }

  public List<Completion> build() {
    return items;
  }

  public void add(String label, Kind kind, String text, String detail, Markup documentation) {
    items.add(new Completion(label, kind, replaces, text, null, detail, () -> documentation));
  }

  public void snippet(
      String word, Kind kind, @Nullable String snippet, String detail, Supplier<Markup> describer) {
    items.add(new Completion(word, kind, replaces, word, snippet, detail, describer));
  }

  public void variable(String name, String text, String detail) {
    add(name, Kind.VARIABLE, text, detail, Markup.EMPTY);
  }

  public void parameter(String name) {
    add(name, Kind.PARAMETER, name, "parameter", Markup.EMPTY);
  }

  /** The labels of a kind of element (either, if null), in alphabetical order. */
  public void labels(Schema schema, @Nullable ElementKind kind, UnaryOperator<String> quote) {
    for (String label : schema.labels(kind)) {
      String detail = SchemaHovers.population(SchemaHovers.having(schema, kind, label));
      add(label, Kind.LABEL, quote.apply(label), detail, SchemaHovers.label(schema, kind, label));
    }
  }

  /** The keys that elements of these shapes have, in alphabetical order. */
  public void keys(Collection<Schema.Shape> shapes, UnaryOperator<String> quote) {
    for (var key : Schema.keysOf(shapes).entrySet()) {
      String name = key.getKey();
      String detail = SchemaHovers.types(key.getValue());
      add(name, Kind.KEY, quote.apply(name), detail, SchemaHovers.key(shapes, name));
    }
  }
}
