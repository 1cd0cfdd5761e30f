package org.hashdl.formats.graphml;

import java.util.Objects;
import javax.xml.stream.XMLStreamReader;
import org.hashdl.formats.CellType;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.formats.typing.CellParser;
import org.hashdl.formats.typing.ColumnProfile;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A {@code <key>} of GraphML.
 *
 * @param domain the elements that it is for
 * @param type null if it declares none
 * @param list whether a value is a JSON array, as APOC writes them
 * @param drawing whether it holds yEd's shapes and styles
 */
public record GraphMlKey(
    String id,
    String domain,
    String name,
    @Nullable CellType type,
    boolean list,
    boolean drawing,
    @Nullable String defaultText) {
  /** That of the attribute in which hashdl names the types that GraphML lacks. */
  public static final String NAMESPACE = "urn:hashdl:graphml";

  static GraphMlKey of(XMLStreamReader xml) {
    String id = Objects.toString(xml.getAttributeValue(null, "id"), "");
    String own = xml.getAttributeValue(NAMESPACE, "type");
    String given = own != null ? own : xml.getAttributeValue(null, "attr.type");
    CellType type =
        given == null ? null : Objects.requireNonNullElse(CellType.byName(given), CellType.STRING);
    return new GraphMlKey(
        id,
        Objects.toString(xml.getAttributeValue(null, "for"), "all"),
        Objects.toString(xml.getAttributeValue(null, "attr.name"), id),
        type,
        xml.getAttributeValue(null, "attr.list") != null,
        xml.getAttributeValue(null, "yfiles.type") != null,
        null);
  }

  static GraphMlKey undeclared(String id) {
    return new GraphMlKey(id, "all", id, null, false, false, null);
  }

  GraphMlKey withDefault(String text) {
    return new GraphMlKey(id, domain, name, type, list, drawing, text);
  }

  boolean isFor(ElementKind kind) {
    return domain.equals("all") || domain.equals(kind.noun());
  }

  /** The value of a text; null if it is not of the key's type. */
  @Nullable Value value(String text) {
    if (list && text.startsWith("[")) {
      return JsonValueParser.parse(text);
    }
    if (type == null) {
      return Value.of(text);
    }
    Value value = CellParser.parse(type, text, '.', DateOrder.YMD);
    if (value == null && type == CellType.INTEGER) {
      // NetworkX takes a key's type from its first value.
      value = CellParser.parse(CellType.FLOAT, text, '.', DateOrder.YMD);
    }
    return value == null && ColumnProfile.isPlaceholder(text.strip()) ? Value.NULL : value;
  }
}
