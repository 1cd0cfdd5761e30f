package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.lower.gql.BruteForce.Match;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.junit.jupiter.api.Test;

/** Random patterns on random graphs give the rows that {@link BruteForce} finds. */
final class RandomPatternsTest {
  private static final int CASES = Integer.getInteger("hashdl.cases", 120);
  private static final int LONGEST = 5;
  private static final List<Restrictor> MODES = List.of(Restrictor.values());

  @Test
  void allPathsAsBagsAndAsSets() {
    assertThat(IntStream.range(0, CASES).filter(seed -> new Case(seed, false).checkAllPaths()))
        .as("the cases that have rows")
        .hasSizeGreaterThan(CASES / 2);
  }

  @Test
  void selectedPaths() {
    assertThat(IntStream.range(0, CASES).filter(seed -> new Case(-seed - 1, true).checkSelector()))
        .as("the cases that have rows")
        .hasSizeGreaterThan(CASES / 2);
  }

  private static final class Case {
    private final int seed;
    private final Random random;
    private final Graph graph;
    private final Restrictor restrictor;
    private final boolean differentEdges;
    private final boolean cutOff;
    private final RandomPattern pattern;
    private final List<Match> matches;

    Case(int seed, boolean selective) {
      this.seed = seed;
      random = new Random(new SplittableRandom(seed).nextLong());
      graph = SampleGraphs.random(random, 2 + random.nextInt(3), 2 + random.nextInt(3), true);
      restrictor = random.nextBoolean() ? Restrictor.WALK : MODES.get(random.nextInt(MODES.size()));
      differentEdges = random.nextInt(8) == 0;
      boolean finite = restrictor != Restrictor.WALK || differentEdges;
      cutOff = !finite && (selective || random.nextInt(4) == 0);
      pattern = new RandomPattern(random, finite || cutOff, !selective);
      Restrictor pruning = differentEdges ? Restrictor.TRAIL : restrictor;
      BruteForce search = new BruteForce(graph, pruning, cutOff ? LONGEST : Integer.MAX_VALUE);
      matches =
          search.matches(pattern).stream()
              .filter(m -> search.allows(restrictor, m.path()))
              .toList();
    }

    boolean checkAllPaths() {
      List<String> columns = new ArrayList<>();
      pattern.variables().stream().filter(variable -> random.nextBoolean()).forEach(columns::add);
      if (random.nextInt(4) == 0) {
        columns.add("p");
      }
      boolean distinct = random.nextInt(3) == 0;
      String query =
          match(restrictor.name())
              + (cutOff ? " WHERE path_length(p) <= " + LONGEST : "")
              + (distinct ? " RETURN DISTINCT " : " RETURN ")
              + Stream.concat(columns.stream(), Stream.of("0 AS zero"))
                  .collect(Collectors.joining(", "));
      Stream<String> expected = matches.stream().map(match -> row(match, columns) + "0");
      assertThat(run(query).stream().map(World::text).sorted().toList())
          .as("seed %d: %s", seed, query)
          .isEqualTo((distinct ? expected.distinct() : expected).sorted().toList());
      return !matches.isEmpty();
    }

    /** Among equally long paths the choice is free, so it compares lengths and checks the rest. */
    boolean checkSelector() {
      int count = 1 + random.nextInt(3);
      boolean groups = random.nextBoolean();
      List<String> columns = Stream.concat(Stream.of("p"), pattern.variables().stream()).toList();
      String query =
          match("SHORTEST " + count + " " + restrictor + (groups ? " GROUPS" : " PATHS"))
              + " RETURN "
              + String.join(", ", columns);
      Map<String, Match> byRow = new HashMap<>();
      matches.forEach(match -> byRow.put(row(match, columns), match));
      List<String> found = new ArrayList<>();
      for (List<Value> row : run(query)) {
        if (!cutOff || ((Value.Walk) row.get(0)).elements().size() / 2 <= LONGEST) {
          String text = World.text(row) + ", ";
          assertThat(byRow).as("seed %d: %s", seed, query).containsKey(text);
          found.add(outline(Objects.requireNonNull(byRow.get(text))));
        }
      }
      assertThat(found.stream().sorted().toList())
          .as("seed %d: %s", seed, query)
          .isEqualTo(shortest(count, groups).map(Case::outline).sorted().toList());
      return !matches.isEmpty();
    }

    private Stream<Match> shortest(int count, boolean groups) {
      return matches.stream()
          .sorted(Comparator.comparingInt(Match::length))
          .collect(Collectors.groupingBy(match -> List.of(match.path().get(0), match.last())))
          .values()
          .stream()
          .flatMap(
              between -> {
                List<Integer> lengths =
                    between.stream().map(Match::length).distinct().limit(count).toList();
                return groups
                    ? between.stream().filter(match -> lengths.contains(match.length()))
                    : between.stream().limit(count);
              });
    }

    private static String outline(Match match) {
      return match.path().get(0) + " to " + match.last() + " in " + match.length();
    }

    /** A node that an earlier MATCH binds to every node changes nothing. */
    private String match(String prefix) {
      List<String> nodes = pattern.certainNodes();
      String before =
          nodes.isEmpty() || random.nextInt(4) > 0
              ? ""
              : "MATCH (" + nodes.get(random.nextInt(nodes.size())) + ") ";
      return before
          + (differentEdges ? "MATCH DIFFERENT EDGES p = " : "MATCH p = ")
          + prefix
          + " "
          + RandomPattern.text(pattern.root());
    }

    private List<List<Value>> run(String query) {
      Outcome outcome = World.of(graph).run(query);
      assertThat(outcome.diagnostics()).as("seed %d: %s", seed, query).isEmpty();
      return outcome.results().get(0).rows();
    }

    private String row(Match match, List<String> columns) {
      return columns.stream()
          .map(column -> ValueText.quoted(value(match, column)) + ", ")
          .collect(Collectors.joining());
    }

    private Value value(Match match, String column) {
      if (column.equals("p")) {
        return new Value.Walk(match.path().stream().map(graph::element).toList());
      }
      List<Value> bound =
          match.lists().getOrDefault(column, List.of()).stream()
              .<Value>map(graph::element)
              .toList();
      if (pattern.isGroup(column)) {
        return new Value.Array(bound);
      }
      return bound.isEmpty() ? Value.NULL : bound.get(0);
    }
  }
}
