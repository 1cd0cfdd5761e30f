package org.hashdl.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NodeNumbersTest {
  @Test
  void agreesWithAMapOnIdsOfEveryLength() {
    Random random = new Random(3);
    NodeNumbers numbers = new NodeNumbers();
    Map<String, Integer> expected = new HashMap<>();
    for (int round = 0; round < 20_000; round++) {
      String alphabet = List.of("0", "01", "09", "0\0\177", "9é").get(random.nextInt(5));
      String id =
          random
              .ints(random.nextInt(22), 0, alphabet.length())
              .mapToObj(i -> alphabet.substring(i, i + 1))
              .collect(Collectors.joining());
      assertThat(numbers.of(id)).isEqualTo(expected.getOrDefault(id, -1));
      expected.computeIfAbsent(id, numbers::add);
    }
  }
}
