package org.hashdl.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.hashdl.api.DeepStack;
import org.hashdl.api.Language;

/** A Jazzer target for programs. Its argument is the language: {@code DATALOG} or {@code GQL}. */
public final class ProgramFuzzer {
  private static Language language = Language.DATALOG;

  private ProgramFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) {
    language = Language.valueOf(arguments[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    int offset = Math.floorMod(text.hashCode(), text.length() + 1);
    DeepStack.call(
        () -> {
          Probe.exercise(text, language, offset);
          return text;
        });
  }
}
