package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;

/** Guesses whether a variable in a body is really a string whose quotes were forgotten. */
final class BareWords {
  /** What people call a variable that ranges over labels or strings. */
  private static final Set<String> ROLES =
      Set.of(
          """
          answer category class code description id item key kind lab label lbl name place prop \
          property result status string tag text title type val value what where which who"""
              .split(" "));

  /**
   * The constant that one occurrence was probably meant to be.
   *
   * @param literal as it is written
   * @param known whether the graph or the program has it; if not, only its capital speaks for it
   */
  record Reading(Expression.Variable variable, String literal, boolean known) {}

  private final ClauseModel clause;
  private final Schema schema;

  BareWords(ClauseModel clause) {
    this.clause = clause;
    this.schema = clause.graphs().schema(clause.site().graph());
  }

  /** A reading for each whole argument and whole side of a comparison that has one. */
  List<Reading> readings() {
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < clause.atoms().size(); i++) {
      Atom atom = clause.atoms().get(i);
      for (int column = 0; column < atom.arguments().size(); column++) {
        if (atom.arguments().get(column) instanceof Expression.Variable variable
            && isCandidate(variable)) {
          argument(variable, atom, column, clause.argumentTypes().get(i).get(column))
              .ifPresent(readings::add);
        }
      }
    }
    for (ClauseModel.Scoped<Compare> scoped : clause.comparisons()) {
      Compare compare = scoped.item();
      if (compare.operator() != Compare.Operator.IN) {
        side(compare.right(), compare.left(), scoped.variables(), true).ifPresent(readings::add);
        side(compare.left(), compare.right(), scoped.variables(), false).ifPresent(readings::add);
      }
    }
    return readings;
  }

  private boolean isCandidate(Expression.Variable variable) {
    return !variable.name().startsWith("_")
        && (isQuery() || !clause.site().outputs().contains(variable.name()));
  }

  private Optional<Reading> argument(
      Expression.Variable variable, Atom atom, int column, Type type) {
    if (!type.isValue()) {
      return Optional.empty();
    }
    GraphRelation relation = GraphPredicates.of(atom);
    if (relation != null && column == 1) {
      return relation == GraphRelation.LAB ? label(variable) : key(variable);
    }
    if (relation != null) {
      String key = GraphPredicates.constantName(atom);
      return key == null ? Optional.empty() : value(variable, type, key, true);
    }
    // A query names the columns that it wants to see as it likes, so only a code stands out.
    return value(variable, type, "", !isQuery() || isCode(variable.name()));
  }

  private Optional<Reading> side(
      Expression term, Expression other, NameScope scope, boolean onTheRight) {
    if (!(term instanceof Expression.Variable variable) || !isCandidate(variable)) {
      return Optional.empty();
    }
    Type type = scope.typeOf(other);
    if (!type.isValue() || other.variables().isEmpty()) {
      return Optional.empty();
    }
    String key = "";
    for (Expression part : other.flattened()) {
      key = part instanceof Expression.Property property ? property.key().text() : key;
    }
    // On the left, or beside a computation, it is how a query names a column.
    boolean plain = !(other instanceof Expression.Arithmetic);
    return value(variable, type, key, plain && (onTheRight || !isQuery()));
  }

  private Optional<Reading> label(Expression.Variable variable) {
    String name = variable.name();
    Set<String> labels = schema.labels(null);
    if (name.equalsIgnoreCase("label")
        || (name.length() == 1 && !standsOut(name))
        || (isRole(name) && !labels.contains(name))) {
      return Optional.empty();
    }
    Optional<String> meant =
        labels.contains(name)
            ? Optional.of(name)
            : Spelling.nearest(name, labels)
                .filter(
                    label ->
                        name.length() > 1 && (label.equalsIgnoreCase(name) || standsOut(name)));
    boolean open = schema.shapes().stream().anyMatch(Schema.Shape::openLabels);
    return meant.map(label -> string(variable, label, true)).or(() -> byCapital(variable, open));
  }

  private Optional<Reading> key(Expression.Variable variable) {
    String name = variable.name();
    return !name.matches("(?i).|key|prop|property") && isKey(name)
        ? Optional.of(string(variable, name, true))
        : Optional.empty();
  }

  /**
   * Reads a variable that is equated with a value.
   *
   * @param key of the property that the value comes from; empty if that is not known
   * @param suspect whether a capital is evidence enough in this place
   */
  private Optional<Reading> value(
      Expression.Variable variable, Type type, String key, boolean suspect) {
    String name = variable.name();
    String word = name.toLowerCase(Locale.ROOT);
    Set<ValueType> types = type.values().types();
    if (word.equals("true") || word.equals("false")) {
      return Optional.of(new Reading(variable, word, true));
    }
    if ((!types.isEmpty() && !types.contains(ValueType.STRING)) || isNamedAfter(word, key)) {
      return Optional.empty();
    }
    Set<String> strings = type.values().strings();
    boolean known = strings == null ? isSample(name, key) : strings.contains(name);
    // Single letters are what variables are called, and also what small examples hold.
    if (known && (name.length() > 1 || standsOut(name))) {
      return Optional.of(string(variable, name, true));
    }
    return byCapital(variable, suspect && !isKey(word) && !isKey(name));
  }

  private Optional<Reading> byCapital(Expression.Variable variable, boolean suspect) {
    String name = variable.name();
    return suspect && !isRole(name) && !name.matches(".\\d?'*") && standsOut(name)
        ? Optional.of(string(variable, name, false))
        : Optional.empty();
  }

  /** Whether it has a capital in a body whose elements have none. */
  boolean standsOut(String name) {
    if (!isCapitalised(name)) {
      return false;
    }
    for (List<VariableUse> occurrences : clause.occurrences()) {
      VariableUse first = occurrences.get(0);
      String other = first.variable().name();
      if (!other.equals(name)
          && isCapitalised(other)
          && (other.length() == 1 || !first.type().isValue())
          && !schema.labels(null).contains(other)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isCapitalised(String name) {
    return Character.isUpperCase(name.codePointAt(0));
  }

  /** Such as {@code AUS}. */
  static boolean isCode(String name) {
    return name.codePoints().filter(Character::isUpperCase).count() > 1
        && name.codePoints().noneMatch(Character::isLowerCase);
  }

  private static boolean isRole(String name) {
    return ROLES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** As {@code OwnerName} is after {@code name}, and {@code Desc} after {@code description}. */
  private static boolean isNamedAfter(String word, String key) {
    String name = word.replaceAll("[_'\\d]", "");
    String lower = key.toLowerCase(Locale.ROOT).replace("_", "");
    return name.equals(lower)
        || (lower.length() > 1 && (name.startsWith(lower) || name.endsWith(lower)))
        || (name.length() > 2 && (lower.startsWith(name) || lower.endsWith(name)));
  }

  private boolean isKey(String name) {
    return schema.shapes().stream().anyMatch(shape -> shape.key(name) != null);
  }

  /** Of this key; if it is empty and the name has a capital, of any key. */
  private boolean isSample(String name, String key) {
    Value text = Value.of(name);
    for (Schema.Shape shape : schema.shapes()) {
      Schema.Key own = shape.key(key);
      Collection<Schema.Key> keys =
          key.isEmpty() && isCapitalised(name)
              ? shape.keys().values()
              : own == null ? List.of() : List.of(own);
      if (keys.stream().anyMatch(known -> known.samples().contains(text))) {
        return true;
      }
    }
    return false;
  }

  private boolean isQuery() {
    return clause.site().rule() == null;
  }

  private static Reading string(Expression.Variable variable, String text, boolean known) {
    return new Reading(variable, ValueText.quoted(Value.of(text)), known);
  }
}
