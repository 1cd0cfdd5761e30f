package org.hashdl.check;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.source.Location;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that compare a program with its graph's schema, for both languages.
 *
 * @param quote writes a label or key as the language needs it, for quick fixes
 */
public record SchemaChecks(UnaryOperator<String> quote) {
  /** {@code unknown-label}, unless an element of this kind (either, if null) may have the label. */
  public Optional<Diagnostic> label(
      Schema schema, @Nullable ElementKind kind, String label, Location at) {
    LabelFilter filter = new LabelFilter.Named(label);
    if (!schema.matching(kind, filter).isEmpty()) {
      return Optional.empty();
    }
    String noun = kind == null ? "element" : kind.noun();
    String message = "no " + noun + " of this graph has the label " + Wording.code(label);
    Diagnostic unknown = Diagnostic.of(Code.UNKNOWN_LABEL, at, message);
    List<Schema.Shape> others = schema.matching(null, filter);
    if (!others.isEmpty() && others.get(0).labels().contains(label)) {
      String other = others.get(0).kind().noun();
      return Optional.of(unknown.withHelp(Wording.code(label) + " is a label of " + other + "s"));
    }
    return Optional.of(advise(unknown, label, schema.labels(kind), "its " + noun + "s", "labels"));
  }

  /**
   * {@code unknown-property}, unless one of the shapes may have the key. With no shapes it is
   * silent, because then the element's label is the mistake.
   */
  public Optional<Diagnostic> key(
      Schema schema, List<Schema.Shape> shapes, String key, Location at) {
    if (shapes.isEmpty()
        || shapes.stream().anyMatch(shape -> shape.openKeys() || shape.key(key) != null)) {
      return Optional.empty();
    }
    Diagnostic found =
        advise(
            lacking(describe(shapes), key, at),
            key,
            Schema.keysOf(shapes).keySet(),
            "they",
            "properties");
    List<Schema.Shape> owners =
        schema.matching(shapes.get(0).kind(), LabelFilter.ANY).stream()
            .filter(shape -> shape.key(key) != null)
            .toList();
    if (owners.isEmpty() || !found.fixes().isEmpty()) {
      return Optional.of(found);
    }
    // Other elements have the key, so say which.
    String these = Hop.describe(shapes);
    String others = (Hop.describe(owners).contains("`") ? "" : "other ") + Hop.describe(owners);
    String help = "%s; %s is a property of %ss".formatted(found.help(), Wording.code(key), others);
    return Optional.of(
        lacking(these.contains("`") ? these : "such " + these, key, at).withHelp(help));
  }

  private static Diagnostic lacking(String owner, String key, Location at) {
    String message = "no " + owner + " has the property " + Wording.code(key);
    return Diagnostic.of(Code.UNKNOWN_PROPERTY, at, message);
  }

  /** The types that a key has on these shapes; empty if they are not known. */
  public static Set<ValueType> typesOf(Collection<Schema.Shape> shapes, String key) {
    Set<ValueType> types = EnumSet.noneOf(ValueType.class);
    for (Schema.Shape shape : shapes) {
      Schema.Key known = shape.key(key);
      if (shape.openKeys() || (known != null && known.types().isEmpty())) {
        return Set.of();
      }
      if (known != null) {
        types.addAll(known.types());
      }
    }
    return types;
  }

  /** {@code incomparable} over both sides, with advice on a literal that is of the wrong type. */
  public static Optional<Diagnostic> comparable(
      Operand left, Operand right, LiteralAdvice literals) {
    if (!areIncomparable(left.types(), right.types())) {
      return Optional.empty();
    }
    Location both = left.at().file().at(left.at().span().through(right.at().span()));
    Diagnostic found =
        Diagnostic.of(Code.INCOMPARABLE, both, left.describe() + ", but " + right.describe())
            .withHelp("values of different kinds are never equal and have no order");
    return Optional.of(
        literals
            .adapt(found, right, left)
            .or(() -> literals.adapt(found, left, right))
            .orElse(found));
  }

  /** Whether the types are known, and none of one side compares with one of the other. */
  public static boolean areIncomparable(Set<ValueType> left, Set<ValueType> right) {
    return !left.isEmpty()
        && !right.isEmpty()
        && !left.equals(right)
        && left.stream().noneMatch(type -> right.stream().anyMatch(type::comparesWith));
  }

  /** Such as "`Account` node": what all the shapes have in common. */
  public static String describe(Collection<Schema.Shape> shapes) {
    Set<ElementKind> kinds = EnumSet.noneOf(ElementKind.class);
    Set<String> labels = new TreeSet<>();
    shapes.forEach(shape -> labels.addAll(shape.labels()));
    for (Schema.Shape shape : shapes) {
      kinds.add(shape.kind());
      labels.retainAll(shape.labels());
    }
    String noun = kinds.size() == 1 ? kinds.iterator().next().noun() : "element";
    return labels.isEmpty() ? noun : Wording.code(labels.iterator().next()) + " " + noun;
  }

  private Diagnostic advise(
      Diagnostic unknown, String name, Set<String> known, String owners, String plural) {
    String have = known.isEmpty() ? "no " + plural : Wording.codes(known);
    return Spelling.nearest(name, known)
        .map(nearest -> Suggestions.suggest(unknown, quote.apply(nearest)))
        .orElseGet(() -> unknown.withHelp(owners + " have " + have));
  }
}
