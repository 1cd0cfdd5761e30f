package org.hashdl.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

final class SetsTest {
  @Test
  void rowsAreNumberedAlikeWhetherTheyComeInOrderOrNot() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed * 7919L);
      IntRowSet ints = new IntRowSet(2);
      LongRowSet longs = new LongRowSet(2);
      Map<List<Integer>, Integer> numbers = new HashMap<>();
      int first = 0;
      for (int i = 0; i < 300; i++) {
        first = i > seed ? random.nextInt(100) : first + random.nextInt(2);
        int second = random.nextInt(4);
        int number = numbers.computeIfAbsent(List.of(first, second), fresh -> numbers.size());
        assertThat(ints.intern(new int[] {first, second})).isEqualTo(number);
        assertThat(longs.intern(new long[] {first, second})).isEqualTo(number);
      }
    }
  }

  @Test
  void aCodeIsNewOnlyOnce() {
    Random random = new Random(1);
    CodeSet codes = new CodeSet();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < 50_000; i++) {
      int code = 100 - random.nextInt(200 + i);
      assertThat(codes.add(code)).isEqualTo(seen.add(code));
    }
  }
}
