package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.hashdl.naive.RandomGraphs;
import org.hashdl.naive.RandomGraphs.Content;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.naive.gql.Setting.Focus;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A file, and the graph that it runs on. */
record Case(String text, Sample sample) {
  /** Neighbouring seeds share a graph's files, since those are slow to read. */
  private static final int SEEDS_PER_GRAPH = 16;

  private record Keyed(long number, Sample sample, Map<String, Content> keys) {}

  private static volatile @Nullable Keyed latest;

  static Case of(long seed) {
    Keyed graph = latest;
    if (graph == null || graph.number() != seed / SEEDS_PER_GRAPH) {
      graph = graph(seed / SEEDS_PER_GRAPH);
      latest = graph;
    }
    Dice dice = new Dice(random(seed));
    Setting setting =
        new Setting(
            dice,
            !graph.sample().files().isEmpty(),
            graph.keys().get("t") != Content.MOMENTS_AND_STRINGS,
            dice.percent(10),
            dice.pick(List.of(Focus.values())));
    List<String> queries = new ArrayList<>();
    boolean changes = dice.percent(10);
    for (int more = changes ? dice.weighted(4, 1) : -1; more >= 0; more--) {
      queries.add(new RandomChanges(setting).query());
    }
    for (int more = changes ? dice.weighted(2, 4, 2) : 1; more > 0; more--) {
      queries.add(
          new RandomQuery(
                  setting, List.of(), setting.odds(dice.weighted(5, 4, 1), Focus.SUBQUERIES, 2))
              .complete()
              .text());
    }
    // A copy, so that no case depends on the indexes that an earlier one has left.
    Sample sample = graph.sample();
    return new Case(
        String.join(";\n", queries).replaceAll(" +", " ").strip(),
        new Sample(sample.graph().detached(), sample.spellings(), sample.files()));
  }

  private static Keyed graph(long number) {
    Random random = random(~number);
    Dice dice = new Dice(random);
    List<Content> numbers =
        List.of(
            Content.INTEGERS, Content.INTEGERS, Content.FLOATS, Content.NUMBERS, Content.NUMBERS);
    Map<String, Content> keys = new LinkedHashMap<>();
    keys.put("k", dice.pick(numbers));
    keys.put("j", dice.pick(numbers));
    keys.put(
        "t",
        dice.pick(
            List.of(
                Content.DATES,
                Content.LOCAL_DATETIMES,
                Content.ZONED_DATETIMES,
                Content.MOMENTS,
                Content.MOMENTS_AND_STRINGS)));
    keys.put("m", dice.percent(75) ? Content.ANYTHING : Content.STRINGS);
    Sample sample =
        dice.percent(20) ? RandomGraphs.fromCsv(random, keys) : RandomGraphs.mixed(random, keys);
    return new Keyed(number, sample, keys);
  }

  /** Neighbouring seeds of {@link Random} itself begin with nearly the same numbers. */
  static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  Given given() {
    return new Given(name -> sample, Map.of("two", Value.of(2)));
  }
}
