package org.hashdl.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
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

  @Test
  void rowsOfLongsHaveOneNumberHoweverTheyCome() {
    Random random = new Random(5);
    for (int round = 0; round < 200; round++) {
      int width = 1 + random.nextInt(3);
      LongRowSet set = new LongRowSet(width);
      Map<List<Long>, Integer> expected = new HashMap<>();
      for (int batch = 0; batch < 12; batch++) {
        long span = 1L << (random.nextInt(4) == 0 ? 62 : random.nextInt(6));
        long shift = random.nextInt(9) == 0 ? Long.MIN_VALUE : batch - 6;
        long[][] columns = new long[width][];
        Arrays.setAll(columns, column -> random.longs(40, 0, span).map(n -> n + shift).toArray());
        int[] numbers = new int[40];
        boolean together = random.nextInt(3) > 0;
        if (together) {
          set.internAll(columns, numbers.length, numbers);
        }
        for (int i = 0; i < numbers.length; i++) {
          int place = i;
          long[] row = Arrays.stream(columns).mapToLong(column -> column[place]).toArray();
          expected.putIfAbsent(Arrays.stream(row).boxed().toList(), expected.size());
          assertThat(together ? numbers[i] : set.intern(row))
              .isEqualTo(expected.get(Arrays.stream(row).boxed().toList()));
        }
      }
    }
  }

  @Test
  void quickselectFindsWhatSortingWould() {
    Random random = new Random(6);
    long[] rare = {Long.MIN_VALUE, Long.MAX_VALUE, 0};
    for (int round = 0; round < 500; round++) {
      long[] values =
          random
              .longs(1 + random.nextInt(60), -9, 9)
              .map(n -> n > 5 ? rare[(int) n - 6] : n)
              .toArray();
      int place = random.nextInt(values.length);
      long expected = Arrays.stream(values).sorted().toArray()[place];
      assertThat(Quickselect.at(values, values.length, place)).isEqualTo(expected);
    }
  }
}
