package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hashdl.api.Programs;
import org.hashdl.engine.function.ListFunctions;
import org.hashdl.engine.function.MinMax;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** #Datalog's answers do not depend on the order of facts and literals, though 1 and 1.0 differ. */
class EqualValuesTest {
  private static final String DAY = "date(\"2026-01-31\")";

  @Test
  void aSetKeepsThePlainestOfEqualRows() {
    inEveryOrder("A(1.0). A(1). A(2.0).", "A(v); h = v / 2", "v, h", "1, 0", "2.0, 1.0");
    inEveryOrder("A(1.0). A(1).", "A(v); v / 2 > 0", "v");
    inEveryOrder(
        "A(datetime(\"2026-01-31T02:00:00+02:00\")). A(" + DAY + ").",
        "#A(_, h)",
        "h",
        "#A({\"date\":\"2026-01-31\"})");
  }

  @Test
  void aJoinedVariableIsThePlainestOfItsAtoms() {
    inEveryOrder("A(2). B(2.0).", "A(v); B(v); h = 5 / v", "v, h", "2, 2");
    inEveryOrder("A(2.0, 2).", "A(v, v); h = 5 / v", "v, h", "2, 2");
    inEveryOrder(
        "A(\"2026-01-31\"). B(" + DAY + ").", "A(v); B(v); not v < \"z\"", "v", "2026-01-31");
  }

  @Test
  void anEquationOnlyTestsWhatAnAtomHolds() {
    inEveryOrder("A(2.0).", "A(v); v = 2; h = 5 / v", "v, h", "2.0, 2.5");
  }

  @Test
  void withoutAnAtomTheEquationsThatCanBeComputedFirstDecide() {
    inEveryOrder("A(2).", "v = 2.0; v = 2; h = 5 / v", "v, h", "2, 2");
    inEveryOrder("A(2).", "A(u); w = u; v = 2.0; v = w", "v, w", "2.0, 2");
  }

  @Test
  void allAtomsMustAgreeWithEachOther() {
    inEveryOrder(
        "A(\"2026-01-31\"). B(\"2026-01-31T00:00:00\"). C(" + DAY + ").", "A(v); B(v); C(v)", "v");
  }

  @Test
  void anOverflowCountsOnlyForARowThatPassesTheRest() {
    inEveryOrder(
        "A(1). A(2).",
        "A(v); big = v * 9223372036854775807; next = v + 1; next < 3; big > 0",
        "next",
        "2");
  }

  @Test
  void anOverflowIsNotLostAmongDuplicates() {
    for (String facts :
        List.of("A(1, 1). A(9223372036854775807, 1).", "A(9223372036854775807, 1). A(1, 1).")) {
      String program =
          facts + " C(1, 1). C(2, 2). Q(u) :- A(x, k), x + 1 > 0, C(u, w), w >= k. ?- Q(u).";
      assertThat(Programs.codes(Programs.datalog(program))).containsExactly("arithmetic");
    }
  }

  @Test
  void aLimitWaitsForThePlainestRowHoweverLateItComes() {
    String query = "FOR x IN [" + "1.0, ".repeat(10_000) + "1] RETURN DISTINCT x LIMIT 1";
    assertThat(Programs.rows(Programs.gql(query))).containsExactly("1");
  }

  @Test
  void besideADateStringsAreOrderedAsMoments() {
    // As text, the earliest of the three is the greater string.
    Value earliest = Value.of("2026-01-31T01:00:00+05:00");
    Value latest = Value.of("2026-01-31T00:30:00Z");
    List<Value> items =
        new ArrayList<>(List.of(earliest, latest, new Value.Date(LocalDate.of(2026, 1, 31))));
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      Collections.shuffle(items, random);
      Value list = new Value.Array(List.copyOf(items));
      assertThat(ListFunctions.extreme(list, MinMax::least)).isEqualTo(earliest);
      assertThat(ListFunctions.extreme(list, MinMax::greatest)).isEqualTo(latest);
    }
  }

  private static void inEveryOrder(String facts, String body, String head, String... rows) {
    List<String> statements = Arrays.asList(facts.split("(?<=\\)\\.) "));
    List<String> literals = Arrays.asList(body.split("; "));
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      Collections.shuffle(statements, random);
      Collections.shuffle(literals, random);
      String program =
          "%s R(%s) :- %s. ?- R(%2$s)."
              .formatted(String.join(" ", statements), head, String.join(", ", literals));
      assertThat(Programs.rows(Programs.datalog(program)))
          .as(program)
          .containsExactlyInAnyOrder(rows);
    }
  }
}
