package org.hashdl.check;

import static org.hashdl.value.ValueType.DATE;
import static org.hashdl.value.ValueType.DATETIME;
import static org.hashdl.value.ValueType.DURATION;
import static org.hashdl.value.ValueType.FLOAT;
import static org.hashdl.value.ValueType.INTEGER;
import static org.hashdl.value.ValueType.STRING;
import static org.hashdl.value.ValueType.TIME;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.source.Location;
import org.hashdl.value.ValueType;

/**
 * The types that arithmetic takes and gives, in both languages. An empty set of types means that
 * they are not known.
 */
public enum ArithmeticOp {
  ADD("`+` takes two numbers, two strings, or a duration and a date, time or duration"),
  SUBTRACT(
      "`-` takes two numbers, two dates or times, or a duration from a date, time or duration"),
  MULTIPLY("`*` takes two numbers, or a duration and a number"),
  DIVIDE("`/` divides a number or a duration by a number"),
  MODULO("a remainder is taken of two numbers");

  private static final Set<ValueType> ANY = EnumSet.complementOf(EnumSet.of(ValueType.NULL));

  private final String needs;

  ArithmeticOp(String needs) {
    this.needs = needs;
  }

  /** The types of the result; not known if those of an operand are not, or if there is none. */
  public Set<ValueType> result(Set<ValueType> left, Set<ValueType> right) {
    Set<ValueType> results = EnumSet.noneOf(ValueType.class);
    for (ValueType a : left) {
      for (ValueType b : right) {
        results.addAll(resultOf(a, b));
      }
    }
    return results;
  }

  private Set<ValueType> resultOf(ValueType a, ValueType b) {
    if (a.family() == INTEGER && b.family() == INTEGER) {
      return Set.of(a == b ? a : FLOAT);
    }
    boolean scales = a == DURATION && b.family() == INTEGER;
    return switch (this) {
      case ADD ->
          a == STRING && b == STRING
              ? Set.of(STRING)
              : b == DURATION ? shifted(a) : a == DURATION ? shifted(b) : Set.of();
      case SUBTRACT ->
          b == DURATION ? shifted(a) : durationIf(isPoint(a) && a.family() == b.family());
      case MULTIPLY -> durationIf(scales || (b == DURATION && a.family() == INTEGER));
      case DIVIDE -> durationIf(scales);
      case MODULO -> Set.of();
    };
  }

  /** A {@code type-mismatch} warning at {@code whole}, if the operation never has a result. */
  public Optional<Diagnostic> check(
      Location whole, Operand left, Operand right, LiteralAdvice literals) {
    if (!result(possible(left), possible(right)).isEmpty()) {
      return Optional.empty();
    }
    String operands =
        Stream.of(left, right)
            .filter(operand -> !operand.types().isEmpty())
            .map(Operand::describe)
            .collect(Collectors.joining(" and "));
    Diagnostic found =
        Diagnostic.of(Code.TYPE_MISMATCH, whole, operands + ", so this never has a value")
            .withSeverity(Severity.WARNING)
            .withHelp(needs);
    boolean shifts = this == ADD || this == SUBTRACT;
    if (shifts && left.is(DATETIME, TIME, DURATION) && right.is(INTEGER)) {
      return Optional.of(literals.asDuration(found, right));
    }
    if (left.is(INTEGER)
        && (this == ADD ? right.is(DATETIME, TIME, DURATION) : shifts && right.is(DURATION))) {
      return Optional.of(literals.asDuration(found, left));
    }
    return mended(found, left, right, literals, true)
        .or(() -> mended(found, right, left, literals, false))
        .or(() -> Optional.of(found));
  }

  /** Advice on one operand, if the type that it would then have gives the operation a result. */
  private Optional<Diagnostic> mended(
      Diagnostic found, Operand kept, Operand changed, LiteralAdvice literals, boolean keptIsLeft) {
    boolean spellsDuration = LiteralAdvice.durationIn(changed.at().text()) != null;
    Set<ValueType> types = spellsDuration ? Set.of(DURATION) : kept.types();
    return (keptIsLeft ? result(kept.types(), types) : result(types, kept.types())).isEmpty()
        ? Optional.empty()
        : literals.adapt(found, changed, kept);
  }

  private static Set<ValueType> possible(Operand operand) {
    Set<ValueType> types = operand.types();
    return types.isEmpty() || types.contains(ValueType.NULL) ? ANY : types;
  }

  /** A date that is moved by part of a day becomes a date-time. */
  private static Set<ValueType> shifted(ValueType type) {
    return type == DATE
        ? Set.of(DATE, DATETIME)
        : isPoint(type) || type == DURATION ? Set.of(type) : Set.of();
  }

  private static Set<ValueType> durationIf(boolean defined) {
    return defined ? Set.of(DURATION) : Set.of();
  }

  private static boolean isPoint(ValueType type) {
    return type.family() == DATETIME || type == TIME;
  }
}
