package org.hashdl.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The laws that sorting, grouping and hash joins rely on, over values of every type. */
final class ComparisonTest {
  private static final Element NODE = new Element("n", -1);
  private static final List<Value> VALUES =
      List.of(
          Value.NULL,
          Value.of(true),
          Value.of(false),
          Value.of(1),
          Value.of(1.0),
          Value.of(-0.5),
          Value.of(Long.MAX_VALUE),
          Value.of(0x1p63),
          Value.of((1L << 53) + 1),
          Value.of(0x1p53),
          Value.of("a"),
          Value.of("2026-01-01"),
          new Value.Bytes("00"),
          Temporals.parseDateOrDateTime("2026-01-01"),
          Temporals.parseDateOrDateTime("2026-01-01T01:00+01:00"),
          Temporals.parseDateOrDateTime("2026-01-01T00:30"),
          Temporals.parseTime("12:00"),
          Temporals.parseTime("13:00+01:00"),
          Temporals.parseDuration("P1M"),
          Temporals.parseDuration("P40D"),
          new Value.Array(List.of(Value.of(1))),
          new Value.Array(List.of(Value.of(1.0))),
          new Value.Array(List.of(NODE, Value.NULL)),
          new Value.Struct(Map.of("a", Value.of(1))),
          new Value.Struct(Map.of("a", Value.of(1.0))),
          new Value.Struct(Map.of("b", Value.of(1))),
          new Value.Walk(List.of(NODE)),
          NODE);

  @Test
  void theSortOrderIsTotal() {
    for (Value a : VALUES) {
      for (Value b : VALUES) {
        int order = Comparison.sortOrder(a, b);
        assertThat(order)
            .as("%s, %s", a, b)
            .isEqualTo(-Comparison.sortOrder(b, a))
            .isBetween(-99, 99);
        for (Value c : VALUES) {
          if (order <= 0 && Comparison.sortOrder(b, c) <= 0) {
            assertThat(Comparison.sortOrder(a, c)).as("%s, %s, %s", a, b, c).isNotPositive();
          }
        }
      }
    }
  }

  @Test
  void equalValuesHashAlikeAndDuplicatesAreNeverUnequal() {
    for (Value a : VALUES) {
      for (Value b : VALUES) {
        Value equal = Comparison.equal(a, b);
        if (equal == Value.Bool.TRUE) {
          assertThat(Comparison.joinHash(a)).as("%s, %s", a, b).isEqualTo(Comparison.joinHash(b));
        }
        if (Comparison.canonical(a).equals(Comparison.canonical(b))) {
          assertThat(equal).as("%s, %s", a, b).isNotEqualTo(Value.Bool.FALSE);
        }
      }
    }
  }
}
