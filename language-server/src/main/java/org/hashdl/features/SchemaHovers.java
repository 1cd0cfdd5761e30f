package org.hashdl.features;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Wording;
import org.hashdl.formats.report.TerminalText;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** What a graph's schema says about a label or a key, in either language. */
public final class SchemaHovers {
  private static final int MOST_ROWS = 20;
  private static final int LONGEST_SAMPLE = 40;
  private static final String UNKNOWN = "nothing is known of it here";

  private SchemaHovers() {}

  /** How many elements of a kind (either, if null) have a label, and their properties. */
  public static Markup label(Schema schema, @Nullable ElementKind kind, String label) {
    List<Schema.Shape> shapes = having(schema, kind, label);
    String title = "Label " + Wording.code(label) + ": ";
    if (shapes.isEmpty()) {
      boolean possible = !schema.matching(kind, new LabelFilter.Named(label)).isEmpty();
      String noun = kind == null ? "element" : kind.noun();
      return Markup.paragraphs(title + (possible ? UNKNOWN : "on no " + noun + " of this graph"));
    }
    Markup.Paragraph heading = new Markup.Paragraph(title + population(shapes));
    List<List<String>> rows = new ArrayList<>();
    Map<String, Schema.Key> keys = Schema.keysOf(shapes);
    keys.forEach((name, key) -> rows.add(List.of(name, types(key), samples(key))));
    if (rows.size() > MOST_ROWS) {
      rows.subList(MOST_ROWS, rows.size()).clear();
      rows.add(List.of((keys.size() - MOST_ROWS) + " more", "", ""));
    }
    return rows.isEmpty()
        ? Markup.of(heading)
        : Markup.of(heading, new Markup.Table(List.of("property", "type", "such as"), rows));
  }

  /** A key's type, how many elements of these shapes have it, and a few of its values. */
  public static Markup key(Collection<Schema.Shape> shapes, String name) {
    Stream<Schema.Key> all = shapes.stream().map(shape -> shape.key(name)).filter(Objects::nonNull);
    Schema.Key key = all.reduce(Schema.Key::merge).orElse(null);
    String title = "Property " + Wording.code(name) + ": ";
    if (key == null) {
      boolean possible = shapes.isEmpty() || shapes.stream().anyMatch(Schema.Shape::openKeys);
      return Markup.paragraphs(
          title + (possible ? UNKNOWN : "on no " + SchemaChecks.describe(shapes)));
    }
    String owners = "set by the program";
    if (key.count() != Schema.UNCOUNTED && isCounted(shapes)) {
      String total = Wording.count(total(shapes), SchemaChecks.describe(shapes));
      owners = String.format(Locale.ROOT, "on %,d of %s", key.count(), total);
    }
    String heading = title + (key.types().isEmpty() ? "" : types(key) + ", ") + owners;
    List<String> samples = key.samples().stream().map(SchemaHovers::sample).toList();
    return samples.isEmpty()
        ? Markup.paragraphs(heading)
        : Markup.paragraphs(heading, "Such as " + Wording.codes(samples));
  }

  static List<Schema.Shape> having(Schema schema, @Nullable ElementKind kind, String label) {
    return schema.matching(kind, LabelFilter.ANY).stream()
        .filter(shape -> shape.labels().contains(label))
        .toList();
  }

  /** Such as "6 nodes and 1 edge". */
  static String population(List<Schema.Shape> shapes) {
    List<String> parts = new ArrayList<>();
    for (ElementKind kind : ElementKind.values()) {
      List<Schema.Shape> ofKind = shapes.stream().filter(shape -> shape.kind() == kind).toList();
      if (!ofKind.isEmpty()) {
        parts.add(
            isCounted(ofKind)
                ? Wording.count(total(ofKind), kind.noun())
                : kind.noun() + "s that the program builds");
      }
    }
    return Wording.joined(parts, "and");
  }

  static String types(Schema.Key key) {
    return Wording.joined(key.types().stream().sorted().map(ValueType::noun).toList(), "or");
  }

  private static String samples(Schema.Key key) {
    return key.samples().stream().map(SchemaHovers::sample).collect(Collectors.joining(", "));
  }

  private static String sample(Value value) {
    return TerminalText.shortened(ValueText.quoted(value), LONGEST_SAMPLE);
  }

  private static boolean isCounted(Collection<Schema.Shape> shapes) {
    return shapes.stream().allMatch(shape -> shape.count() != Schema.UNCOUNTED);
  }

  private static long total(Collection<Schema.Shape> shapes) {
    return shapes.stream().mapToLong(Schema.Shape::count).sum();
  }
}
