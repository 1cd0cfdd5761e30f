package org.hashdl.features.run;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A value in the results panel, with its text, JSON and sort rank computed in advance, because a
 * JavaScript client would round 64-bit integers if it parsed them itself.
 *
 * @param json the value as {@code hashdl run --format json} writes it
 * @param rank its place in the column's sort order; equal values have the same
 * @param ids the elements in it, at any depth; null if there are none
 */
public record PanelCell(
    String type, String text, String json, int rank, @Nullable List<String> ids) {
  static PanelCell of(Value value, int rank) {
    List<String> ids = elementsIn(value).map(Element::id).toList();
    return new PanelCell(
        typeOf(value),
        ValueText.plain(value),
        ValueJson.write(value),
        rank,
        ids.isEmpty() ? null : ids);
  }

  static String typeOf(Value value) {
    if (value instanceof Element) return "element";
    if (value instanceof Value.Str) return "string";
    if (value instanceof Value.Int || value instanceof Value.Real) return "number";
    if (value instanceof Value.Bool) return "boolean";
    return value == Value.NULL ? "null" : "other";
  }

  static Stream<Element> elementsIn(Value value) {
    if (value instanceof Element element) return Stream.of(element);
    if (value instanceof Value.Walk path) return path.elements().stream();
    if (value instanceof Value.Array list)
      return list.items().stream().flatMap(PanelCell::elementsIn);
    if (value instanceof Value.Struct struct) {
      return struct.fields().values().stream().flatMap(PanelCell::elementsIn);
    }
    return Stream.empty();
  }
}
