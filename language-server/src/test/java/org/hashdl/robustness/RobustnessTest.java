package org.hashdl.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.hashdl.api.DeepStack;
import org.hashdl.api.Language;
import org.hashdl.source.SourceFile;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever is typed gets an answer. {@code -Dhashdl.rounds} multiplies the random part. */
@ExtendWith(RobustnessTest.OnDeepStack.class)
class RobustnessTest {
  private static final int ROUNDS = Integer.getInteger("hashdl.rounds", 1);

  /** Each statement is typed by itself; the other tests cover whole programs. */
  @ParameterizedTest
  @EnumSource
  void everyPrefixOfEveryExample(Language language) throws IOException {
    Set<String> seen = new HashSet<>();
    for (String program : Examples.of(language)) {
      for (String part :
          program.split(language == Language.GQL ? "(?<=;)" : "(?<=[.}]\n)(?=\\S|\n)", -1)) {
        String statement = part.replaceAll("(?m)^\\s*//.{20,}$", "// …").strip();
        for (int end = 0; end <= statement.length(); end++) {
          if (seen.add(statement.substring(0, end))) {
            Probe.type(statement.substring(0, end), language);
          }
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(5_000);
  }

  @ParameterizedTest
  @EnumSource
  void mutationsOfEveryExample(Language language) throws IOException {
    List<String> programs = Examples.andGrammarSamples(language);
    Mutations mutations = new Mutations(language, programs, new Random(ROUNDS));
    assertThat(programs).hasSizeGreaterThan(30);
    for (String program : programs) {
      for (int round = 0; round < 6 * ROUNDS; round++) {
        String text = program;
        for (int edits = 1 + round % 3; edits > 0; edits--) {
          Mutations.Edit edit = mutations.next(text);
          text = edit.applyTo(text);
          if (edits == 1) {
            Probe.exercise(text, language, edit.start() + edit.text().length());
          }
        }
      }
    }
  }

  /** Edits are soon undone, so that most statements stay clean and are not checked again. */
  @ParameterizedTest
  @EnumSource
  void anEditedFileIsAnalysedLikeAFreshOne(Language language) throws IOException {
    Random random = new Random(ROUNDS);
    Mutations mutations = new Mutations(language, Examples.of(language), random);
    for (String program : mutations.programs()) {
      SourceFile source = new SourceFile("main", null, program);
      Deque<Mutations.Edit> undo = new ArrayDeque<>();
      int turn = 0;
      for (int step = 0; step < 5 * ROUNDS; step++) {
        Mutations.Edit edit;
        if (undo.isEmpty() || (undo.size() < 3 && random.nextInt(3) == 0)) {
          edit = mutations.next(source.text());
          undo.push(edit.undoing(source.text()));
        } else {
          edit = undo.pop();
        }
        String before = source.text();
        source = source.edited(edit.applyTo(before));
        turn += random.nextInt(10) == 0 ? 1 : 0;
        int offset = random.nextInt(source.text().length() + 1);
        SourceFile fresh = new SourceFile("main", null, source.text());
        assertThat(new Probe(source, language, new World(turn)).describe(offset))
            .as("%s%nafter%n%s", source.text(), before)
            .isEqualTo(new Probe(fresh, language, new World(turn)).describe(offset));
      }
    }
  }

  /** Runs a test on one of the product's threads, or each call of the formatter would start one. */
  static final class OnDeepStack implements InvocationInterceptor {
    @Override
    public void interceptTestTemplateMethod(
        Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
        throws Throwable {
      Throwable failure = DeepStack.call(() -> catchThrowable(test::proceed));
      if (failure != null) {
        throw failure;
      }
    }
  }
}
