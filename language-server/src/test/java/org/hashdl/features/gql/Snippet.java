package org.hashdl.features.gql;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.features.Completion;
import org.hashdl.features.MarkupRenderer;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeInputs;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** A GQL document on a small graph of people, with the cursor where the text has a ¦. */
record Snippet(GqlAnalysis analysis, int offset) {
  private static final Schema PEOPLE =
      Schema.predicted(
          List.of(
              shape(
                  ElementKind.NODE,
                  "Person",
                  3,
                  Map.of("name", Value.of("Pia"), "first name", Value.of("P"))),
              shape(ElementKind.NODE, "Company", 2, Map.of("founded", Value.of(1999))),
              shape(
                  ElementKind.EDGE,
                  "Pays",
                  7,
                  Map.of("amount", Value.of(50), "source", Value.of("web")))));

  static Snippet of(String marked) {
    return new Snippet(analyse(marked.replace("¦", "")), marked.indexOf('¦'));
  }

  static GqlAnalysis analyse(String text) {
    return GqlAnalysis.of(
        new SourceFile("test.gql", null, text),
        FakeInputs.of(
            reference ->
                reference != null && reference.text().equals("empty")
                    ? Schema.predicted(List.of())
                    : PEOPLE));
  }

  List<Completion> completions() {
    return new GqlFeatures(analysis).complete(offset);
  }

  String hover() {
    return new GqlFeatures(analysis)
        .hover(offset)
        .map(hover -> MarkupRenderer.plain(hover.content()))
        .orElse("");
  }

  private static Schema.Shape shape(
      ElementKind kind, String label, long count, Map<String, Value> samples) {
    Map<String, Schema.Key> keys = new TreeMap<>();
    samples.forEach(
        (key, value) ->
            keys.put(key, new Schema.Key(count, Set.of(ValueType.of(value)), List.of(value))));
    return new Schema.Shape(kind, Set.of(label), keys, count, false, false);
  }
}
