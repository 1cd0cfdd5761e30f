package org.hashdl.engine.function;

import java.util.function.Supplier;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Location;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;

/**
 * Thrown when a function has no result for its arguments, as in a division by zero. The caller
 * turns it into null, or into a diagnostic at the call's location.
 */
public final class ValueError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Code code;
  private final boolean overflow;
  private final transient Supplier<String> text;

  // #Datalog meets these in the normal course of a run, so they have no trace and a lazy text.
  private ValueError(Code code, boolean overflow, Supplier<String> text) {
    super(null, null, false, false);
    this.code = code;
    this.overflow = overflow;
    this.text = text;
  }

  /** A value of the wrong type. */
  public static ValueError expected(String wanted, Value found) {
    return new ValueError(
        Code.TYPE_MISMATCH, false, () -> "expected " + wanted + ", but found " + describe(found));
  }

  /** Two values that an operation cannot combine. */
  public static ValueError cannot(String verb, Value a, Value b) {
    return new ValueError(
        Code.TYPE_MISMATCH,
        false,
        () -> "cannot " + verb + " " + describe(a) + " and " + describe(b));
  }

  /** A value of the right type that is no valid argument. */
  public static ValueError invalid(Supplier<String> text) {
    return new ValueError(Code.TYPE_MISMATCH, false, text);
  }

  /** Numbers for which the operation is not defined. */
  public static ValueError undefined(String text) {
    return new ValueError(Code.ARITHMETIC, false, () -> text);
  }

  /** A result that its type cannot hold. */
  public static ValueError overflow(String type) {
    return new ValueError(
        Code.ARITHMETIC, true, () -> "overflow: the result does not fit in " + type);
  }

  /** A number outside the range of the type that it is converted to. */
  static ValueError outOfRange(Value value) {
    return new ValueError(
        Code.ARITHMETIC, true, () -> describe(value) + " does not fit in this type");
  }

  public boolean isOverflow() {
    return overflow;
  }

  public DiagnosticException at(Location location) {
    return new DiagnosticException(Diagnostic.of(code, location, text.get()));
  }

  /** A value as messages name it: its type, and the value too if it is short. */
  static String describe(Value value) {
    if (value == Value.NULL) {
      return "null";
    }
    String noun = ValueType.of(value).noun();
    return value instanceof Value.Array
            || value instanceof Value.Struct
            || value instanceof Value.Walk
        ? "a " + noun
        : "the " + noun + " " + shortened(ValueText.quoted(value));
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= 40
        ? text
        : text.substring(0, text.offsetByCodePoints(0, 40)) + "…";
  }
}
